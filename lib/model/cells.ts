import type { Field } from "./answers";
import { digestsIn, imageUrl } from "./image-url";
import { tidy } from "./text";

// How values are written in the cells of a spreadsheet. Pages load this, so it is apart from the checks in `fields.ts`.

/** Puts an apostrophe before a text that a spreadsheet would run as a formula. */
export const guarded = (text: string) => (/^'*[=+\-@\t\r\n]/.test(text) ? `'${text}` : text);

export const unguarded = (cell: string) =>
  cell.startsWith("'") && /^'+[=+\-@\t\n]/.test(cell) ? cell.slice(1) : cell;

export const yesOrNo = (text: string): boolean | undefined =>
  /^(1|true|t|yes|y|on|x|ja|oui|wahr|vrai|active|enabled|visible|published)$/i.test(text)
    ? true
    : /^(0|-2|false|f|no|n|off|nein|non|falsch|faux|inactive|disabled|hidden|unpublished)$/i.test(text)
      ? false
      : undefined;

/** What trimmed text means as a value of this field, if anything. */
export function meaningOf({ type, choices }: Field, text: string): string | number | boolean | undefined {
  if (type === "boolean") return yesOrNo(text);
  // A spreadsheet may hold an image's address with the server before it, or a width after it.
  if (type === "image") return digestsIn(text).map(imageUrl)[0];
  if (type === "number") {
    // 1,5 is a number with a decimal comma, but 1,500 could be either.
    const digits = /^-?\d+,(\d\d?|\d{4,})$/.test(text) ? text.replace(",", ".") : text;
    const number = /^[-+.\d]/.test(digits) && !/[xob]/i.test(digits) ? Number(digits) : NaN;
    return Number.isFinite(number) ? number : undefined;
  }
  if (type !== "choice" || choices?.includes(text)) return text;
  return choices?.find((one) => tidy(one).toLowerCase() === text.toLowerCase());
}
