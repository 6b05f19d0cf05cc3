import { meaningOf, yesOrNo } from "@/lib/model/cells";
import type { Slot } from "@/lib/model/slots";
import { readSynonyms, writeSynonyms } from "@/lib/model/synonyms";
import { tidy } from "@/lib/model/text";
import { isRootMark } from "../notation/references";
import { type Stored, valueOf } from "../stored";
import { Marker } from "./check";

/** What a column of an export means, whatever its title and place. */
export interface Meaning {
  marker: Marker;
  /** The cell that an export writes. */
  cellOf: (category: Stored) => string | number | boolean | null | undefined;
  /** A cell's value, in a form that is the same however a spreadsheet has saved it. */
  read: (cell: string) => string;
}

/** The apostrophe that guards a formula comes and goes as a file is converted between CSV and xlsx. */
const bare = (cell: string) => (cell.startsWith("'") ? cell.replace(/^'+(?=[=+\-@\t\r\n])/, "") : cell);
const mayBeUntidy = /[^ -~]|^[ ']| $| {2}/;
const line = (cell: string) => (mayBeUntidy.test(cell) ? tidy(bare(cell)) : cell);
const lines = (cell: string) => bare(cell).replace(/\r\n?/g, "\n").trim();

/** An id without what a number format adds, as in 012, 12.0 and 1,200. Empty for the top level. */
export function readId(cell: string): string {
  if (/^[1-9]\d*$/.test(cell)) return cell;
  const text = line(cell);
  if (isRootMark(text)) return "";
  const number = /^(\d+|\d{1,3}(?:[,. ]\d{3})+)(?:[.,]00?)?$/.exec(text)?.[1];
  return number === undefined ? text : String(Number(number.replace(/\D/g, "")));
}

export const parentMeaning: Meaning = {
  marker: new Marker("parent"),
  cellOf: ({ parentId }) => parentId,
  read: readId,
};

/** For the top of an exported branch, whose `parent_id` holds a path. Its check has the parent's id as well. */
export const parentPathMarker = new Marker("parent path");

export const codeMeaning: Meaning = { marker: new Marker("code"), cellOf: ({ code }) => code, read: line };

export const visibleMeaning: Meaning = {
  marker: new Marker("visible"),
  cellOf: ({ visible }) => visible,
  // Most categories are visible, and an empty value takes no room in a check.
  read(cell) {
    const flag = cell === "true" || yesOrNo(cell.trim());
    return flag === undefined ? cell : flag ? "" : "false";
  },
};

export const textMeaning = (kind: "name" | "slug" | "description", locale: string): Meaning => ({
  marker: new Marker(`${kind}:${locale}`),
  cellOf: ({ texts }) => texts[locale]?.[kind],
  read: kind === "description" ? lines : line,
});

export const synonymsMeaning = (locale: string): Meaning => ({
  marker: new Marker(`synonyms:${locale}`),
  cellOf: ({ texts }) => writeSynonyms(texts[locale]?.synonyms ?? []),
  read: (cell) => readSynonyms(bare(cell)).join("\n"),
});

export const fieldMeaning = (slot: Slot): Meaning => ({
  marker: new Marker(`field:${slot.key}`),
  cellOf: (category) => valueOf(category, slot),
  read(cell) {
    if (slot.field.type === "text" || slot.field.type === "markdown") return lines(cell);
    const value = meaningOf(slot.field, line(cell)) ?? cell;
    // A spreadsheet keeps 15 digits.
    return typeof value === "number" ? String(Number(value.toPrecision(15))) : line(String(value));
  },
});
