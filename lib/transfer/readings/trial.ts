import type { FieldDefinition } from "@/db/schema";
import type { ShapeName } from "@/lib/model/import-report";
import type { ReadingOptions } from "@/lib/model/reading-options";
import { Refusal } from "@/lib/model/refusal";
import { counted } from "@/lib/model/text";
import type { Columns } from "../columns/columns";
import { guessColumns } from "../columns/guess";
import { isBlank, type Row, type Sheet } from "../containers/sheet";
import type { Forest } from "../forest/entry";
import { growForest } from "../forest/grow";
import { refusalAt, Warnings } from "../problems";
import { chooseShape, shapes } from "../shapes/choose";
import type { Source } from "../shapes/shape";
import { correctionOf } from "../titles/corrections";
import { type Evidence, weigh } from "./evidence";

/** A way to read a sheet, as the corrections that a user would have to give for it. */
export interface Proposal {
  /** Absent for the shape that the titles suggest. */
  shape?: ShapeName;
  roles: [column: number, role: string][];
  /** How likely it is before its tree is seen, around 1. Below `leastSure`, it is only ever offered as a choice. */
  prior: number;
  /** Set if the file has signs for this reading that the best one can't explain, so that the user must choose. */
  contests?: boolean;
}

export const leastSure = 0.7;

export interface Setting {
  sheet: Sheet;
  fields: FieldDefinition[];
  options: ReadingOptions;
}

/** A proposal with the tree that it gives, or with the reason why it gives none. */
export type Trial = {
  proposal: Proposal;
  /** With the rows that the source leaves out. */
  whole: Sheet;
  source: Source;
  shape: ShapeName;
  /** The user's corrections, followed by those of the proposal. */
  corrections: string[];
  score: number;
} & (
  | { forest: Forest; evidence: Evidence; refusal?: undefined }
  | { forest?: undefined; evidence?: undefined; refusal: Refusal }
);

export type Grown = Extract<Trial, { forest: Forest }>;
export const isGrown = (trial: Trial): trial is Grown => trial.refusal === undefined;

/** Throws if the user's corrections don't fit the sheet. */
export function sourceOf({ sheet, fields, options }: Setting, { shape, roles }: Omit<Proposal, "prior">) {
  const warnings = new Warnings();
  const added = roles.map(([column, role]) => correctionOf(column, role, sheet.titles));
  const corrections = [...(options.column ?? []), ...added];
  const chosen = shape ?? options.shape;
  const columns = guessColumns(sheet, fields, { shape: chosen, column: corrections }, warnings);
  const separator = options.separator ?? sheet.separator;
  const source: Source = {
    sheet: withoutVoidRows(sheet, columns, warnings),
    columns,
    separator,
    isChosen: chosen !== undefined,
    warnings,
  };
  return { source, corrections, shape: chosen ?? chooseShape(source) };
}

export function tryReading(setting: Setting, proposal: Proposal): Trial {
  const { source, shape, corrections } = sourceOf(setting, proposal);
  const { sheet, columns, warnings } = source;
  const trial = { proposal, whole: setting.sheet, source, shape, corrections };
  try {
    refuseSpilledRows(sheet);
    if (sheet.rows.length > 0) refuseNameless(columns);
    const forest = growForest(shapes[shape].read(source), columns, warnings);
    const evidence = weigh(forest, source, shape);
    return { ...trial, forest, evidence, score: proposal.prior * evidence.score };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...trial, refusal: error, score: 0 };
  }
}

/** Drops the rows that have values only in columns without a role, such as a running number or a footnote. */
function withoutVoidRows(sheet: Sheet, { roles }: Columns, warnings: Warnings): Sheet {
  const read = [...roles.keys()].filter((column) => roles[column] !== "ignore");
  const isFilled = ({ cells, depth }: Row) =>
    depth !== undefined || read.some((column) => !isBlank(cells[column]));
  const first = read.length === 0 ? undefined : sheet.rows.find((row) => !isFilled(row));
  if (!first) return sheet;
  const rows = sheet.rows.filter(isFilled);
  const worded = sheet.rows.filter(
    (row) => !isFilled(row) && row.cells.some((cell) => /\p{L}/u.test(cell ?? "")),
  );
  // Many such rows with words are categories that this reading does not understand.
  if (worded.length > sheet.rows.length / 20) return sheet;
  const others = sheet.rows.length - rows.length - 1;
  warnings.add(
    first.line,
    `This row has values only in columns that are not used, and was skipped${others > 0 ? `, with ${counted(others, "more such row")}` : ""}`,
  );
  return { ...sheet, rows };
}

function refuseNameless({ roles }: Columns): void {
  if (roles.some((role) => /^(name|path|level|code|id|key|slug)/.test(role))) return;
  throw new Refusal(
    "invalid",
    "It is unclear which column holds the names. Choose the role of each column",
    "column",
  );
}

/** A rare row with more cells than the header has an unquoted separator in it, which shifts what follows. */
function refuseSpilledRows({ container, titles, rows }: Sheet): void {
  if (container !== "csv" || !titles || titles.length < 2) return;
  const spilled = rows.filter(
    ({ cells }) => cells.length > titles.length && cells.slice(titles.length).some((cell) => cell?.trim()),
  );
  const [first] = spilled;
  if (!first || spilled.length > rows.length / 2) return;
  const counts = `${first.cells.length} values, but the header has ${titles.length}`;
  throw refusalAt(first.line, `This row has ${counts}. Put quotes around a value that holds the separator`);
}
