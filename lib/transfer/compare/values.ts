import type { FieldDefinition, FieldValues } from "@/db/schema";
import { checkValue, readValue } from "@/lib/model/fields";
import { digestOf } from "@/lib/model/image-url";
import { Refusal } from "@/lib/model/refusal";
import { fieldOf, slotKey, valueIn } from "@/lib/model/slots";
import { type Columns, languageOf, qualifierOf } from "../columns/columns";
import { cellText, type Row } from "../containers/sheet";
import { quoted, refusalAt, type Warnings } from "../problems";
import { readFlag, withinLimit } from "./cells";
import type { Fitted } from "./settings";

type Value = FieldValues[string] | null;

/** Reads and checks a row's field values, by slot. `images` has the digests of the images that a value may name. */
export function valueReader(
  columns: Columns,
  settings: Fitted,
  images: ReadonlySet<string>,
  warnings: Warnings,
) {
  const slots = columns.all("field").flatMap((column) => {
    const role = columns.roles[column] ?? "";
    const field = fieldOf(settings.fields, qualifierOf(role) ?? "");
    const locale = settings.localeOf(role);
    const hasPlace = field?.translated
      ? settings.locales.includes(locale)
      : !languageOf(role) || locale === settings.locales[0];
    if (field && hasPlace) return { column, field, key: slotKey(field, locale) };
    if (!field?.translated) {
      const cause = field
        ? `${quoted(field.label)} is not translated in this tree`
        : "it belongs to no image field";
      warnings.add(null, `${quoted(columns.titles[column] ?? "")} was not used, since ${cause}`);
    }
    return [];
  });

  function read(field: FieldDefinition, row: Row, column: number): Value | undefined {
    const text = cellText(row, column);
    if (text === "") return null;
    if (field.type === "boolean") return readFlag(text, field.label, row.line);
    if (field.type === "text" || field.type === "markdown")
      return withinLimit(row.cells[column] ?? "", "description", row.line);
    const value = readValue(field, text) ?? text;
    if (field.type === "image" && !images.has(digestOf(value) ?? "")) {
      const advice = digestOf(value)
        ? "A JSON export carries its images along"
        : "An import fetches no images";
      warnings.add(
        row.line,
        `${quoted(text)} is no image on this server, so ${field.label} was not set. ${advice}`,
      );
      return undefined;
    }
    try {
      return checkValue(field, value);
    } catch (error) {
      throw error instanceof Refusal ? refusalAt(row.line, `${error.message}, not ${quoted(text)}`) : error;
    }
  }

  return (row: Row): Record<string, Value> | undefined => {
    let values: Record<string, Value> | undefined;
    const missingImages: string[] = [];
    for (const { column, field, key } of slots) {
      if (row.cells[column] === undefined) continue;
      const value = read(field, row, column);
      if (value === undefined) missingImages.push(field.key);
      else (values ??= {})[key] = value ?? valueIn(values, key) ?? null;
    }
    if (missingImages.length === 0 || !values) return values;
    // Their alt texts would end up on whatever image the category has.
    const isOrphan = (key: string) => missingImages.some((image) => key.startsWith(`${image}.alt:`));
    return Object.fromEntries(Object.entries(values).filter(([key]) => !isOrphan(key)));
  };
}
