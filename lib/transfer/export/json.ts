import type { Stored } from "../stored";
import { parentPath, type Source } from "./source";
import type { Table } from "./tables";

/**
 * Writes nested JSON, with one category a line. An empty value is written as null, because an import would take a
 * missing key to mean "leave as it is".
 */
export async function* json(source: Source): AsyncGenerator<string> {
  const { name, locales, fields } = source.tree;
  const textOf = ({ texts }: Stored, locale: string) => ({
    name: null,
    slug: null,
    description: null,
    ...texts[locale],
  });
  const opening = (category: Stored) => {
    const { name, ...text } = textOf(category, locales[0]);
    const values = source.fieldsOf(category);
    const record = {
      name,
      code: category.code,
      ...text,
      visible: category.visible,
      parent: category.depth === 0 && source.above.length > 0 ? parentPath(source) : undefined,
      translations:
        locales.length > 1
          ? Object.fromEntries(locales.slice(1).map((locale) => [locale, textOf(category, locale)]))
          : undefined,
      fields:
        fields.length > 0 ? Object.fromEntries(fields.map(({ key }, i) => [key, values[i]])) : undefined,
    };
    return `\n${" ".repeat(category.depth)}${JSON.stringify(record).slice(0, -1)},"children":[`;
  };

  yield `{"tree":${JSON.stringify({ name, locales, fields })},\n"categories":[`;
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
  yield `${"]}".repeat(open)}\n]}\n`;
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
