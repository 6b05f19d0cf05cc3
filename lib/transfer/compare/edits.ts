import type { Edit } from "@/lib/changes/steps/edit";
import { SiblingSlugs } from "@/lib/model/slug";
import { quoted, type Warnings } from "../problems";
import type { Stored } from "../stored";
import type { Content } from "./content";
import type { Node } from "./node";

/**
 * Normalises a value for comparison. No file format preserves line ends exactly, so they must not count as a
 * difference.
 */
const normalized = (value: unknown) =>
  typeof value === "string" ? value.replace(/\r\n?/g, "\n").trim() || null : (value ?? null);
const differs = (said: unknown, stored: unknown) =>
  said !== undefined && said !== stored && normalized(said) !== normalized(stored);

/**
 * The edits that make a stored category match the file: one for each language that differs, and one for the code,
 * visibility and fields.
 */
export function editsFor(
  { id, texts, ...stored }: Stored,
  content: Content,
  defaultLocale: string,
): Edit[] | undefined {
  const edits: Edit[] = [];
  for (const [locale, said] of Object.entries(content.texts)) {
    const edit: Edit = { id, locale };
    const name = locale === defaultLocale ? (said.name ?? undefined) : said.name;
    if (differs(name, texts[locale]?.name)) edit.name = name;
    // With a new name, the edit must give the slug even if that is unchanged, or the slug would follow the name.
    if (said.slug && (edit.name || said.slug !== texts[locale]?.slug)) edit.slug = said.slug;
    if (differs(said.description, texts[locale]?.description)) edit.description = said.description;
    if (
      differs(said.synonyms === null ? null : said.synonyms?.join("\n"), texts[locale]?.synonyms?.join("\n"))
    )
      edit.synonyms = said.synonyms;
    if (Object.keys(edit).length > 2) edits.push(edit);
  }

  const edit: Edit = { id };
  if (differs(content.code, stored.code)) edit.code = content.code;
  if (differs(content.visible, stored.visible)) edit.visible = content.visible;
  const held = new Map(Object.entries(stored.fields ?? {}));
  const fields = Object.entries(content.fields ?? {}).filter(([key, value]) => differs(value, held.get(key)));
  if (fields.length > 0) edit.fields = Object.fromEntries(fields);
  if (Object.keys(edit).length > 1) edits.push(edit);
  return edits.length > 0 ? edits : undefined;
}

/**
 * Adds a number to each slug in the file that a sibling already has. The numbering is the same each time, so that
 * importing the file again changes nothing.
 */
export function settleSlugs(siblings: Node[], warnings: Warnings): void {
  const staying = siblings.filter(({ fate }) => fate !== "removed");
  const wishes = staying.flatMap((node) =>
    Object.entries(node.content?.texts ?? {}).flatMap(([locale, text]) =>
      text.slug && (text.slug !== node.stored?.texts[locale]?.slug || node.was !== node.parent)
        ? [{ node, text }]
        : [],
    ),
  );
  if (wishes.length === 0) return;
  const slugs = new SiblingSlugs<Node>();
  for (const node of staying.filter(({ was, parent }) => was === parent)) {
    for (const [locale, text] of Object.entries(node.stored?.texts ?? {})) {
      if (text?.slug && (node.content?.texts[locale]?.slug ?? text.slug) === text.slug)
        slugs.claim(text.slug, node);
    }
  }
  for (const { node, text } of wishes) {
    const wanted = text.slug ?? "";
    text.slug = slugs.claim(wanted, node);
    if (text.slug !== wanted)
      warnings.add(
        node.line,
        `A sibling has the slug ${quoted(wanted)}, so this one is ${quoted(text.slug)}`,
      );
  }
}
