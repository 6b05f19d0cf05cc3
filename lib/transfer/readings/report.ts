import { isWorkbook, type Reading } from "@/lib/model/import-report";
import { quoted, quotedList, type Warnings } from "../problems";
import { describeColumns } from "./describe";
import type { Found } from "./find-records";
import type { Entrant } from "./verdict";

/** How the file was read, for the user to check and correct. */
export function readingOf(
  { container, encoding, lists, candidates, saved }: Found,
  { list, trial }: Entrant,
): Reading {
  const derived = candidates.filter(({ name }) => !lists.some((own) => own.name === name));
  const all = [
    ...lists.map(({ name, size }) => ({
      name,
      size: size || (candidates.find((own) => own.name === name)?.readable?.rows.length ?? 0),
    })),
    ...derived.flatMap(({ name, readable }) => (readable ? { name, size: readable.rows.length } : [])),
  ];
  return {
    container,
    encoding,
    headerLine: trial.source.sheet.headerLine ?? null,
    sheets: isWorkbook(container) ? lists.map(({ name }) => name) : [],
    sheet: isWorkbook(container) ? (list.parts[0] ?? null) : null,
    ...(all.length > 1 && { lists: all, records: list.name }),
    ...(saved !== undefined && { saved }),
    shape: trial.shape,
    columns: describeColumns(trial.source, trial.shape),
  };
}

export const unusedIn = ({ columns }: Reading) =>
  columns.filter(({ used, samples }) => !used && samples.length > 0).map(({ title }) => title);

/** Says what of the file was not used, and where its values overruled its titles. */
export function remarkOn(
  { container, lists, options }: Found,
  { list, trial }: Entrant,
  reading: Reading,
  warnings: Warnings,
): void {
  const read = lists.filter(({ name }) => list.parts.includes(name));
  const isRead = (key: string) => read.some(({ name }) => name === key || name.endsWith(`.${key}`));
  const beside = [...new Set(read.flatMap((own) => own.beside))].filter((key) => !isRead(key));
  if (beside.length > 0 && (options.records ?? options.sheet) === undefined) {
    if (isWorkbook(container))
      warnings.add(null, `Only the sheet ${quotedList(list.parts)} was read, not ${quotedList(beside)}`);
    else warnings.note(`${container === "sql" ? "Tables" : "Keys"} not used: ${quotedList(beside)}`);
  }
  const { titles } = trial.source.columns;
  const chosen = trial.proposal.roles.filter(([, role]) => !role.startsWith("field:"));
  if (chosen.length > 0) {
    const roles = chosen.map(([column, role]) => `${quoted(titles[column]!)} as ${role}`);
    warnings.add(null, `The values fit best with ${roles.join(", ")}. Check that this is right`);
  } else if (trial.proposal.shape) {
    warnings.add(null, `The values fit best with the shape ${trial.shape}. Check that this is right`);
  }
  const unused = unusedIn(reading);
  if (unused.length > 0) warnings.note(`Columns not used: ${quotedList(unused, 100)}`);
}
