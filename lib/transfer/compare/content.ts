import { unescape } from "node:querystring";
import type { FieldValues } from "@/db/schema";
import type { Text } from "@/lib/categories/contents";
import { limits } from "@/lib/model/limits";
import { isSlug, slugify } from "@/lib/model/slug";
import { readSynonyms, tidySynonyms } from "@/lib/model/synonyms";
import { counted } from "@/lib/model/text";
import type { Columns } from "../columns/columns";
import { cellText, listMark, type Row } from "../containers/sheet";
import type { Entry } from "../forest/entry";
import { quoted, type Warnings } from "../problems";
import { readFlag, withinLimit } from "./cells";
import type { Fitted } from "./settings";
import { valueReader } from "./values";

/** What a file says of a category. An absent value leaves the stored value as it is, and null clears it. */
export interface Content {
  texts: Record<string, Partial<Text>>;
  code?: string | null;
  visible?: boolean;
  /** By slot. */
  fields?: Record<string, FieldValues[string] | null>;
}

const sqlNull = /^(NULL|\\N)$/;
const textKinds = ["name", "slug", "description"] as const;

/** Reads and checks the content of entries. */
export function contentReader(
  columns: Columns | undefined,
  settings: Fitted,
  images: ReadonlySet<string>,
  warnings: Warnings,
) {
  const all = (kind: string) =>
    (columns?.all(kind) ?? []).map((column) => ({ column, role: columns?.roles[column] ?? "" }));
  // Columns without a language in their role come first, and so win over a column that names the same language.
  const textColumns = textKinds
    .flatMap((kind) =>
      all(kind).map(({ column, role }) => ({ kind, column, role, locale: settings.localeOf(role) })),
    )
    .filter(({ locale }) => settings.locales.includes(locale))
    .sort((a, b) => Number(a.role.includes(":")) - Number(b.role.includes(":")));
  const synonymColumns = all("synonyms")
    .map(({ column, role }) => ({ column, locale: settings.localeOf(role) }))
    .filter(({ locale }) => settings.locales.includes(locale));
  const valuesOf = columns && valueReader(columns, settings, images, warnings);
  const [shown] = [...all("visible"), ...all("hidden")];
  const isLiteral = columns?.areLiteral ?? false;
  const overruled = new Set<number>();

  return ({ row, line, name, code }: Entry): Content => {
    const content: Content = { texts: {} };
    if (name) content.texts[settings.plain] = { name: withinLimit(name, "name", line) };
    if (code !== "") content.code = withinLimit(code, "code", line);
    if (!row) return content;

    for (const { kind, column, role, locale } of textColumns) {
      const value = readText(kind, row, column, isLiteral, locale, warnings);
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
    for (const { column, locale } of synonymColumns) {
      const cell = row.cells[column];
      if (cell === undefined) continue;
      const text = (content.texts[locale] ??= {});
      text.synonyms = withinLimits([...(text.synonyms ?? []), ...listIn(cell, isLiteral)], line, warnings);
    }
    const flag = cellText(row, shown?.column);
    if (shown && flag !== "")
      content.visible = readFlag(flag, "Visible", line) === (shown.role === "visible");
    const fields = valuesOf?.(row);
    if (fields) content.fields = fields;
    return content;
  };
}

function readText(
  kind: (typeof textKinds)[number],
  row: Row,
  column: number,
  isLiteral: boolean,
  locale: string,
  warnings: Warnings,
) {
  const cell = row.cells[column];
  if (cell === undefined) return undefined;
  const value = kind === "description" ? cell : cellText(row, column);
  if (value.trim() === "" || (sqlNull.test(value) && kind !== "name" && !isLiteral))
    return kind === "slug" ? undefined : null;
  if (kind !== "slug") return withinLimit(value.replaceAll(listMark, ", "), kind, row.line);

  // A permalink holds the slugs of the ancestors too, and WordPress stores other alphabets percent-encoded.
  const own = isSlug(value) ? value : unescape(value.split("/").findLast(Boolean) ?? value);
  if (isSlug(own)) return withinLimit(own, kind, row.line);
  warnings.add(row.line, `${quoted(value)} can't be a slug, so it is ${quoted(slugify(own, locale))}`);
  return slugify(own, locale);
}

const listIn = (cell: string, isLiteral: boolean) =>
  cell.includes(listMark) ? cell.split(listMark) : sqlNull.test(cell) && !isLiteral ? [] : readSynonyms(cell);

function withinLimits(listed: string[], line: number, warnings: Warnings): string[] | null {
  const all = tidySynonyms(listed);
  const kept = all.filter((synonym) => Array.from(synonym).length <= limits.name).slice(0, limits.synonyms);
  if (kept.length < all.length) {
    const limit = `A category can have ${limits.synonyms} synonyms in a language, of ${limits.name} characters each`;
    warnings.add(line, `${limit}, so ${counted(all.length - kept.length, "synonym")} had to be left out`);
  }
  return kept.length > 0 ? kept : null;
}
