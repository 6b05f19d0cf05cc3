import type { FieldDefinition } from "@/db/schema";
import { fitsField } from "@/lib/model/fields";
import type { ShapeName } from "@/lib/model/import-report";
import { asciiSlug } from "@/lib/model/slug";
import { tidy } from "@/lib/model/text";
import { cellText, type Sheet } from "../containers/sheet";
import type { Source } from "../shapes/shape";
import { describeColumns } from "./describe";

const mostFields = 100;

/** A field for each column that is not used, as far as the tree has room, by column. */
export function fieldsForUnused(
  source: Source,
  shape: ShapeName,
  existing: FieldDefinition[],
): Map<number, FieldDefinition> {
  const { sheet } = source;
  const columns = describeColumns(source, shape);
  const keys = new Set([
    ...existing.map(({ key }) => key),
    ...columns.flatMap(({ role }) => /^field:(\w+)/.exec(role)?.[1] ?? []),
  ]);
  const fields = new Map<number, FieldDefinition>();
  columns.forEach(({ title, used, samples }, column) => {
    if (used || samples.length === 0 || sheet.nested?.has(column)) return;
    const label = tidy(Array.from(title).slice(0, 100).join(""));
    const known = existing.find(
      (field) => field.label === label && !columns.some(({ role }) => role === `field:${field.key}`),
    );
    if (known && ![...fields.values()].includes(known)) return void fields.set(column, known);
    if (keys.size >= mostFields) return;
    const slug = asciiSlug(title.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"))
      .replaceAll("-", "_")
      .slice(0, 50);
    const stem = /^[a-z]/.test(slug) ? slug : `column_${slug}`;
    let key = stem;
    for (let number = 2; keys.has(key); number++) key = `${stem}_${number}`;
    keys.add(key);
    fields.set(column, { key, label, type: typeOf(sheet, column) });
  });
  return fields;
}

/** A type only if every value keeps its exact form in it, so that the code 007 stays text. */
function typeOf({ rows }: Sheet, column: number): FieldDefinition["type"] {
  const all = (test: (text: string) => boolean) =>
    rows.every((row) => cellText(row, column) === "" || test(cellText(row, column)));
  if (all((text) => /^(true|false)$/i.test(text))) return "boolean";
  if (all((text) => /^-?[\d.]+$/.test(text) && String(Number(text)) === text)) return "number";
  return all((text) => fitsField({ key: "", label: "", type: "url" }, text)) ? "url" : "text";
}
