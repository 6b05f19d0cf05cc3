import { surveyOf, type Values } from "../columns/values";
import { usedKinds } from "./describe";
import { kindOf } from "../columns/columns";
import type { Trial } from "./trial";

/** A sheet's columns as the first reading left them, for the functions that propose other readings. */
export interface View {
  /** The reading that the titles suggest. */
  first: Trial;
  /** The filled columns that the user has not corrected. */
  open: Values[];
  /** Of those, the ones that the first reading does not use. */
  free: Values[];
  roleOf: (values: Values) => string;
  titleOf: (values: Values) => string;
}

/** Columns are compared in pairs, so only this many take part. */
const mostColumns = 80;

export function viewOf(first: Trial): View {
  const { sheet, columns } = first.source;
  const roleOf = ({ column }: Values) => columns.roles[column] ?? "ignore";
  const open = surveyOf(sheet)
    .filter(
      (values) =>
        values.filled.length > 0 &&
        !columns.corrected.has(values.column) &&
        kindOf(roleOf(values)) !== "field",
    )
    .slice(0, mostColumns);
  const used = usedKinds(columns, first.shape);
  const free = open.filter((values) => !used.includes(kindOf(roleOf(values))));
  return { first, open, free, roleOf, titleOf: ({ column }) => sheet.titles?.[column] ?? "" };
}
