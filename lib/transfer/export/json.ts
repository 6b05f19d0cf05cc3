import { widestFiles } from "@/lib/images/read";
import { digestsIn, imageUrl } from "@/lib/model/image-url";
import { slotsOf } from "@/lib/model/slots";
import { type Stored, valueOf } from "../stored";
import { parentPath, type Source } from "./source";
import type { Table } from "./tables";

/**
 * Writes nested JSON, with one category a line. An empty value is written as null, because an import would take a
 * missing key to mean "leave as it is".
 */
export async function* json(source: Source): AsyncGenerator<string> {
  const { name, locales, fields, keepSlugs, readings } = source.tree;
  const slots = slotsOf(source.tree);
  const slotsIn = new Map(
    locales.map((one) => [one, slots.filter(({ locale = locales[0] }) => locale === one)]),
  );
  const mentioned = new Set<string>();
  const textOf = ({ texts }: Stored, locale: string) => {
    const { name = null, slug = null, description = null, synonyms } = texts[locale] ?? {};
    return { name, slug, description, synonyms: source.hasSynonyms ? (synonyms ?? []) : undefined };
  };
  const valuesOf = (category: Stored, locale: string) => {
    const values = (slotsIn.get(locale) ?? []).map(
      (slot) => [slot.field.key, valueOf(category, slot)] as const,
    );
    for (const [, value] of values) for (const digest of digestsIn(value)) mentioned.add(digest);
    return values.length > 0 ? Object.fromEntries(values) : undefined;
  };
  const opening = (category: Stored) => {
    const { name, ...text } = textOf(category, locales[0]);
    const translations = locales
      .slice(1)
      .map(
        (locale) => [locale, { ...textOf(category, locale), fields: valuesOf(category, locale) }] as const,
      );
    const record = {
      name,
      code: category.code,
      ...text,
      visible: category.visible,
      parent: category.depth === 0 && source.above.length > 0 ? parentPath(source) : undefined,
      translations: translations.length > 0 ? Object.fromEntries(translations) : undefined,
      fields: valuesOf(category, locales[0]),
    };
    return `\n${" ".repeat(category.depth)}${JSON.stringify(record).slice(0, -1)},"children":[`;
  };

  yield `{"tree":${JSON.stringify({ name, locales, fields, keepSlugs: keepSlugs || undefined, readings: readings.length > 0 ? readings : undefined })},\n"categories":[`;
  let open = 0;
  for await (const page of source.pages()) {
    let text = "";
    for (const category of page) {
      const closed = open - category.depth;
      text += (closed > 0 ? `${"]}".repeat(closed)},` : "") + opening(category);
      open = category.depth + 1;
    }
    yield text;
  }
  yield `${"]}".repeat(open)}\n]`;
  if (source.withImages && mentioned.size > 0) yield* images(source, mentioned);
  yield "}\n";
}

/** An import limits the length of a string, so a file's base64 is cut into parts. */
async function* images({ db, tree }: Source, digests: Iterable<string>): AsyncGenerator<string> {
  yield ',\n"images":{';
  let count = 0;
  for await (const { digest, bytes } of widestFiles(db, tree.id, digests)) {
    const parts = Buffer.from(bytes)
      .toString("base64")
      .match(/.{1,100000}/g);
    yield `${count++ > 0 ? "," : ""}\n"${imageUrl(digest)}":${JSON.stringify(parts)}`;
  }
  yield "\n}";
}

export async function* itemsAsJson({ titles, pages }: Table): AsyncGenerator<string> {
  yield '{"items":[';
  let count = 0;
  for await (const page of pages) {
    const records = page.map((row) => Object.fromEntries(titles.map((title, i) => [title, row[i] ?? null])));
    yield records.map((record) => `${count++ > 0 ? "," : ""}\n${JSON.stringify(record)}`).join("");
  }
  yield "\n]}\n";
}
