import type { FieldDefinition } from "@/db/schema";
import type { Choice, Reading } from "@/lib/model/import-report";
import type { SavedReading } from "@/lib/model/reading-options";
import { Refusal } from "@/lib/model/refusal";
import type { ImportOptions } from "@/lib/model/transfer-options";
import type { Columns } from "./columns/columns";
import { listMark, type Sheet } from "./containers/sheet";
import type { Forest } from "./forest/entry";
import type { Warnings } from "./problems";
import { choicesOf } from "./readings/choices";
import { decodeEntities } from "./readings/entities";
import { findRecords, type Found } from "./readings/find-records";
import { fieldsForUnused } from "./readings/new-fields";
import { refusalOfDoubt, withWayOut } from "./readings/refusals";
import { readingOf, remarkOn } from "./readings/report";
import { readingToSave } from "./readings/saved";
import { tryReading } from "./readings/trial";
import { decide, type Entrant } from "./readings/verdict";
import { checkFileSize } from "./size";

export interface ReadFile {
  forest: Forest;
  columns: Columns;
  declared: Sheet["declared"];
  images: Sheet["images"];
  reading: Reading;
  /** The fields for columns that would otherwise not be used. */
  newFields: FieldDefinition[];
  /** Set if the user asked to save this reading with the tree. */
  toSave?: SavedReading;
  /** Set if the reading will do for updating categories, but not for creating them. Gives the refusal that says why. */
  doubt?: () => Refusal;
}

interface Surroundings {
  /** The tree's fields, whose keys and labels may be titles of columns. */
  fields?: FieldDefinition[];
  saved?: SavedReading[];
  warnings: Warnings;
  onReading?: (reading: Reading) => void;
}

/** The stages that need no tree: open the file, find its records, and decide how they make a tree. */
export function readFile(...input: Parameters<typeof readStages>): Promise<ReadFile> {
  return readStages(...input).catch((error: unknown) => {
    // A regular expression that repeats some million times within one value overflows the stack of the regex engine.
    if (error instanceof RangeError && error.message.includes("call stack"))
      throw new Refusal("too_large", "The file holds a value that is too long to be read");
    throw error;
  });
}

async function readStages(
  bytes: Buffer,
  given: ImportOptions,
  { fields = [], saved = [], warnings, onReading }: Surroundings,
): Promise<ReadFile> {
  checkFileSize(bytes.length);
  const found = await findRecords(bytes, given, saved);
  const verdict = decide(found.candidates, fields, found.options);
  const { winner, newFields } = finish(verdict.winner, found, fields);
  const { list, trial } = winner;
  const reading = readingOf(found, winner);
  const choices = choicesOf(verdict.choices, reading.lists !== undefined);
  const doubt =
    choices.length > 0 ? doubter(reading, choices, trial.evidence?.isFlat === true, onReading) : undefined;
  if (doubt && !verdict.onlyIfNew) throw doubt();
  onReading?.(reading);
  if (trial.refusal) throw withWayOut(trial.refusal, verdict, reading);

  const { sheet, columns } = trial.source;
  for (const more of [found.warnings, list.warnings, trial.source.warnings]) warnings.addAll(more);
  remarkOn(found, winner, reading, warnings);
  const toSave = given.saveReading ? readingToSave(sheet, found.options, reading.records) : undefined;
  return {
    forest: trial.forest,
    columns,
    declared: sheet.declared,
    images: sheet.images,
    reading,
    newFields,
    toSave,
    doubt,
  };
}

/** Decodes entities and makes fields, which both depend on the winner's roles, and then reads it again if need be. */
function finish(winner: Entrant, { options }: Found, fields: FieldDefinition[]) {
  const { source, shape, proposal } = winner.trial;
  const { sheet } = source;
  const note = options.keepEntities ? undefined : decodeEntities(source);
  if (note) winner.list.warnings.note(note);
  const mayAdd = options.unusedAsFields && shape !== "items";
  const added = mayAdd ? fieldsForUnused(source, shape, fields) : new Map<number, FieldDefinition>();
  for (const column of [...source.columns.all("field"), ...added.keys()])
    for (const { cells } of sheet.rows)
      if (cells[column]?.includes(listMark)) cells[column] = cells[column].replaceAll(listMark, ", ");

  const roles = [...added].map(([column, { key }]): [number, string] => [column, `field:${key}`]);
  const again = () =>
    tryReading(
      { sheet: winner.trial.whole, fields, options },
      { ...proposal, roles: [...proposal.roles, ...roles] },
    );
  return {
    winner: note || added.size > 0 ? { ...winner, trial: again() } : winner,
    newFields: [...added.values()],
  };
}

/** Stands apart from `readStages`, so that the function it returns keeps none of the file in memory. */
function doubter(reading: Reading, choices: Choice[], isFlat: boolean, onReading: Surroundings["onReading"]) {
  return () => {
    onReading?.({ ...reading, choices });
    return refusalOfDoubt(reading, choices, isFlat);
  };
}
