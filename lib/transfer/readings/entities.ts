import { decodeHTMLStrict } from "entities/decode";
import { kindOf } from "../columns/columns";
import { sampleOf, storable } from "../containers/sheet";
import { quoted } from "../problems";
import type { Source } from "../shapes/shape";

/** A backslash before it keeps an entity as it is. `&amp;amp;` comes from shops that encode on each save. */
const entity = /(?<!\\)&(?:amp;)*(#\d+;|#x[\da-f]+;|[a-z][a-z\d]*;)?/gi;
const holdsNames = /^(name|level|parent|children|synonyms)$/;
const holdsPaths = /^(path|categories|main)$/;

/** Decodes the HTML entities in the cells that hold names. Gives a note on it, or undefined if there were none. */
export function decodeEntities({ sheet, columns }: Source): string | undefined {
  if (sheet.declared || sheet.isVerbatim || sheet.titles?.includes("item_key")) return undefined;
  let example: string | undefined;
  columns.roles.forEach((role, column) => {
    if (!holdsNames.test(kindOf(role)) && !holdsPaths.test(role)) return;
    // Where paths have a real ">", an encoded one is part of a name.
    const escapes =
      holdsPaths.test(role) && sampleOf(sheet.rows).some(({ cells }) => cells[column]?.includes(">"));
    const decode = (whole: string, rest = "") => {
      const text = storable(decodeHTMLStrict(`&${rest}`));
      return text === whole ? whole : escapes && text === ">" ? "\\>" : text;
    };
    for (const { cells } of sheet.rows) {
      const cell = cells[column];
      if (!cell?.includes("&") || !cell.includes(";")) continue;
      const decoded = cell.replace(entity, decode);
      if (decoded !== cell) example ??= `${quoted(cell)} is ${quoted(decoded)}`;
      cells[column] = decoded;
    }
  });
  return example && `HTML entities in names were decoded: ${example}`;
}
