import type { ImportReport } from "@/lib/model/import-report";
import { Refusal } from "@/lib/model/refusal";
import { counted } from "@/lib/model/text";
import type { ReadFile } from "../read";
import type { StoredTree } from "./node";
import { loosened } from "./spelling";

type Overwrites = NonNullable<ImportReport["overwrites"]>;

/** In a smaller tree, renaming most categories is no sign of another language. */
const fewest = 5;

/** Whether a file has names whose language neither a title nor the file itself states. */
export const hasUnstatedNames = ({ columns, declared, forest }: ReadFile) =>
  !declared && (columns.find("name") !== undefined || forest.entries.some(({ name }) => name !== undefined));

/** Set if a compared tree gets other names for most of its categories. */
export function findOverwrites({ nodes }: StoredTree, locale: string): Overwrites | undefined {
  let names = 0;
  for (const { stored, edits } of nodes) {
    const name = edits?.find((edit) => edit.locale === locale)?.name;
    if (name && loosened(name) !== loosened(stored?.texts[locale]?.name ?? "")) names++;
  }
  return names >= fewest && names * 2 > nodes.length ? { names, locale } : undefined;
}

export function overwriteRefusal({ names, locale }: Overwrites, locales: readonly string[]): Refusal {
  const language = new Intl.DisplayNames("en", { type: "language" }).of(locale) ?? locale;
  const other = locales.find((one) => one !== locale) ?? (/^de\b/.test(locale) ? "en" : "de");
  return new Refusal(
    "needs_confirmation",
    `This file would replace ${counted(names, `${language} name`)}, and does not say what language it is in. ` +
      `Give its language, such as --locale ${other} to add a translation, or --locale ${locale} to replace the names`,
    "locale",
  );
}
