import type { FieldDefinition, FieldValues } from "@/db/schema";
import type { Text } from "@/lib/categories/contents";
import { checkFields, readValue, yesOrNo } from "@/lib/model/fields";
import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { isSlug, slugify } from "@/lib/model/slug";
import { type Columns, qualifierOf } from "../columns/columns";
import { cellText, listMark, type Row } from "../containers/sheet";
import type { Entry } from "../forest/entry";
import { quoted, refusalAt, type Warnings } from "../problems";
import type { Fitted } from "./settings";

/** What a file says of a category. An absent value leaves the stored value as it is, and null clears it. */
export interface Content {
  texts: Record<string, Partial<Text>>;
  code?: string;
  visible?: boolean;
  fields?: Record<string, FieldValues[string] | null>;
}

const textKinds = ["name", "slug", "description"] as const;

function withinLimit(value: string, kind: "name" | "slug" | "code" | "description", line: number): string {
  if (value.length <= limits[kind] || Array.from(value).length <= limits[kind]) return value;
  const limit = limits[kind].toLocaleString("en");
  throw refusalAt(
    line,
    `A ${kind} can have at most ${limit} characters, and ${quoted(value)} has more`,
    "too_large",
  );
}

/** Reads and checks the content of entries. */
export function contentReader(columns: Columns | undefined, settings: Fitted, warnings: Warnings) {
  const all = (kind: string) =>
    (columns?.all(kind) ?? []).map((column) => ({ column, role: columns?.roles[column] ?? "" }));
  // Columns without a language in their role come first, and so win over a column that names the same language.
  const textColumns = textKinds
    .flatMap((kind) =>
      all(kind).map(({ column, role }) => ({ kind, column, role, locale: settings.localeOf(role) })),
    )
    .filter(({ locale }) => settings.locales.includes(locale))
    .sort((a, b) => Number(a.role.includes(":")) - Number(b.role.includes(":")));
  const fieldColumns = all("field").flatMap(({ column, role }) =>
    settings.fields.filter(({ key }) => key === qualifierOf(role)).map((field) => ({ column, field })),
  );
  const [shown] = [...all("visible"), ...all("hidden")];
  const overruled = new Set<number>();

  return ({ row, line, name, code }: Entry): Content => {
    const content: Content = { texts: {} };
    if (name) content.texts[settings.plain] = { name: withinLimit(name, "name", line) };
    if (code !== "") content.code = withinLimit(code, "code", line);
    if (!row) return content;

    for (const { kind, column, role, locale } of textColumns) {
      const value = readText(kind, row, column, columns?.areLiteral ?? false, warnings);
      if (value === undefined) continue;
      const text = (content.texts[locale] ??= {});
      if (!text[kind]) text[kind] = value;
      else if (value && value !== text[kind] && role !== kind && !overruled.has(column)) {
        overruled.add(column);
        const title = quoted(columns?.titles[column] ?? "");
        warnings.add(
          line,
          `${title} was not used, since the other texts count as ${locale} too. Give their language`,
        );
      }
    }
    const flag = cellText(row, shown?.column);
    if (shown && flag !== "")
      content.visible = readFlag(flag, "Visible", line) === (shown.role === "visible");
    for (const { column, field } of fieldColumns) {
      if (row.cells[column] !== undefined) (content.fields ??= {})[field.key] = readField(field, row, column);
    }
    return content;
  };
}

function readText(
  kind: (typeof textKinds)[number],
  row: Row,
  column: number,
  isLiteral: boolean,
  warnings: Warnings,
) {
  const cell = row.cells[column];
  if (cell === undefined) return undefined;
  const value = kind === "description" ? cell : cellText(row, column);
  if (value.trim() === "" || (/^(NULL|\\N)$/.test(value) && kind !== "name" && !isLiteral))
    return kind === "slug" ? undefined : null;
  if (kind !== "slug") return withinLimit(value.replaceAll(listMark, ", "), kind, row.line);

  // A permalink holds the slugs of the ancestors too.
  const own = isSlug(value) ? value : (value.split("/").findLast(Boolean) ?? value);
  if (isSlug(own)) return withinLimit(own, kind, row.line);
  warnings.add(row.line, `${quoted(value)} can't be a slug, so it is ${quoted(slugify(own))}`);
  return slugify(own);
}

function readFlag(text: string, label: string, line: number): boolean {
  const flag = yesOrNo(text);
  if (flag === undefined) throw refusalAt(line, `${label} must be yes or no, not ${quoted(text)}`);
  return flag;
}

function readField(field: FieldDefinition, row: Row, column: number): FieldValues[string] | null {
  const text = cellText(row, column);
  if (text === "") return null;
  if (field.type === "boolean") return readFlag(text, field.label, row.line);
  if (field.type === "text") return withinLimit(row.cells[column] ?? "", "description", row.line);
  const value = readValue(field, text) ?? text;
  try {
    checkFields([field], { [field.key]: value });
    return value;
  } catch (error) {
    throw error instanceof Refusal ? refusalAt(row.line, `${error.message}, not ${quoted(text)}`) : error;
  }
}
