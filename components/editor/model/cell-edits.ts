import type { CommandOf, Content } from "@/lib/model/commands";
import type { Column } from "./columns";
import { ancestorsOf, nameOf, type Outline } from "./outline";

type Edits = CommandOf<"updateMany">["edits"];

export interface Cell {
  id: number;
  column: Column;
}

export function textAt(outline: Outline, { id, column }: Cell) {
  const category = outline.category(id);
  return category && column.text?.(category, ancestorsOf(outline, id) ?? []);
}

export interface CellText extends Cell {
  text: string;
  /** The text that this one was made from, if that is not the one on screen. */
  seen?: string;
}

const joined = (a: Content, b: Content): Content =>
  a.fields && b.fields ? { ...a, fields: { ...a.fields, ...b.fields } } : { ...a, ...b };

/**
 * The edits that give these cells these texts, or a message that names the first text that does not fit. Cells that
 * have their text already are left out, so a range that comes back from a spreadsheet writes only what was altered.
 */
export function editsFor(outline: Outline, cells: readonly CellText[]): Edits | string {
  const rows = new Map<string, { id: number; locale: string; values: Content; expected: Content }>();
  for (const { id, column, text, seen } of cells) {
    const present = textAt(outline, { id, column });
    if (!present || text === present.stored || text === seen) continue;
    const [values, expected] = [present.parse(text), present.parse(seen ?? present.stored)];
    if (typeof values === "string") return `${nameOf(outline, id)}: ${values}`;
    const key = `${id} ${column.locale}`;
    const row = rows.get(key) ?? { id, locale: column.locale, values: {}, expected: {} };
    row.values = joined(row.values, values);
    if (typeof expected !== "string") row.expected = joined(row.expected, expected);
    rows.set(key, row);
  }

  const alike = new Map<string, Edits[number]>();
  for (const { id, locale, values, expected } of rows.values()) {
    const key = JSON.stringify([locale, values, expected]);
    if (!alike.get(key)?.ids.push(id)) alike.set(key, { ids: [id], locale, ...values, expected });
  }
  return [...alike.values()];
}
