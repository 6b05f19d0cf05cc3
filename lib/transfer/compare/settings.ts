import type { FieldDefinition } from "@/db/schema";
import { parse, Refusal } from "@/lib/model/refusal";
import { treeSettings } from "@/lib/model/settings";
import { ownerKey } from "@/lib/model/slots";
import { kindOf, languageOf, qualifierOf } from "../columns/columns";
import { cellText } from "../containers/sheet";
import { quoted } from "../problems";
import type { ReadFile } from "../read";
import { fieldOfTitle } from "../titles/fields";
import { roleOfTitle } from "../titles/roles";

export interface Settings {
  locales: [string, ...string[]];
  fields: FieldDefinition[];
}

/** The tree's languages and fields with those of the file added, and where each text of the file belongs. */
export interface Fitted extends Settings {
  /** The language of names that do not state one. */
  plain: string;
  localeOf: (role: string) => string;
}

export function fitSettings(file: ReadFile, tree: Settings | undefined, chosen: string | undefined): Fitted {
  const { columns, forest, declared } = file;
  const textColumns = forest.items
    ? []
    : ["name", "slug", "description", "synonyms", "field"].flatMap((kind) => columns.all(kind));
  // A column that is empty all the way down adds no language, unless its title has the form of our own export
  // (`name:de`).
  const inUse = textColumns.filter(
    (column) =>
      /^\w+:/.test(columns.titles[column] ?? "") ||
      forest.entries.some(({ row }) => row && cellText(row, column)),
  );
  const stated = [...new Set(inUse.flatMap((column) => languageOf(columns.roles[column] ?? "") ?? []))];
  const hasPlainNames =
    columns.find("name") !== undefined || forest.entries.some(({ name }) => name !== undefined);
  const marked = columns.titles.findIndex((title) => roleOfTitle(title)?.rank === -1);
  const own = declared?.locales?.[0] ?? qualifierOf(columns.roles[marked] ?? "");

  const english = stated.find((locale) => /^en\b/.test(locale));
  const first = tree?.locales[0] ?? chosen ?? own ?? (hasPlainNames ? "en" : (english ?? stated[0] ?? "en"));
  const known = tree?.locales ?? [first];
  const plain = chosen ?? (declared?.locales?.[0] ? sameAs(declared.locales[0], known, stated) : first);
  const taken = hasPlainNames ? [...stated, plain] : stated;
  const mapped = new Map(stated.map((locale) => [locale, sameAs(locale, known, taken)]));
  const extra = declared?.locales?.slice(1).map((locale) => mapped.get(locale) ?? locale) ?? [];
  const others = new Set([...known, ...(forest.items ? [] : [plain]), ...mapped.values(), ...extra]);
  others.delete(first);

  const settings = {
    locales: [first, ...others],
    fields: withFields(file, tree?.fields ?? []),
  } satisfies Settings;
  parse(treeSettings.pick({ locales: true, fields: true }), settings);
  return {
    ...settings,
    plain,
    localeOf(role) {
      const locale = languageOf(role);
      return locale === undefined ? plain : (mapped.get(locale) ?? locale);
    },
  };
}

/**
 * The tree's language that a file's language stands for. `de-DE` maps to the tree's `de`, and `en` to its `en-US`,
 * unless the file has that language too. `de-CH` does not map to `de`.
 */
function sameAs(locale: string, known: string[], taken: string[]): string {
  if (known.includes(locale)) return locale;
  const inFull = (tag: string) => new Intl.Locale(tag).maximize().toString();
  return known.find((other) => !taken.includes(other) && inFull(other) === inFull(locale)) ?? locale;
}

/** A field that the tree already has keeps its definition. */
function withFields(
  { columns, declared, newFields }: ReadFile,
  existing: FieldDefinition[],
): FieldDefinition[] {
  const fields = [...existing];
  const has = (key: string | undefined) => fields.some((field) => field.key === key);
  for (const field of [...(declared?.fields ?? []), ...newFields]) if (!has(field.key)) fields.push(field);
  columns.roles.forEach((role, column) => {
    const key = qualifierOf(role) ?? "";
    if (kindOf(role) !== "field" || has(key) || ownerKey(key) !== key) return;
    const title = columns.titles[column] ?? key;
    if (!/^[a-z]/.test(key))
      throw new Refusal("invalid", `${quoted(key)} can't be the key of a field`, "column");
    const translated = columns.roles.some((other) => other.startsWith(`field:${key}:`));
    fields.push({
      label: title,
      type: "text",
      ...fieldOfTitle(title)?.field,
      ...(translated && { translated }),
      key,
    });
  });
  return fields;
}
