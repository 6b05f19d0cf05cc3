import type { Tree } from "@/lib/model/answers";
import type { Choice, ImportReport, Reading, Warning } from "@/lib/model/import-report";
import type { ReadingOptions } from "@/lib/model/reading-options";
import type { ImportOptions } from "@/lib/model/transfer-options";

/** What an import may do. Each mode also clears the options that have no meaning in it. */
export const modes = {
  add: { mirror: undefined, textsOnly: undefined },
  mirror: { mirror: true, textsOnly: undefined },
  texts: { mirror: undefined, textsOnly: true, skip: undefined },
} satisfies Record<string, ImportOptions>;

/** The options that tell apart the trees that a file could mean. All are named, so that none stays from before. */
export const treeOptions = ({ records, shape, column }: Choice["options"] | ImportOptions) => ({
  records,
  shape,
  column,
});

/** Whether the options make the file read differently than it would by its saved reading, or by guessing. */
export function isCorrected(options: ImportOptions, saved: ReadingOptions = {}): boolean {
  const { encoding, delimiter, separator, headerLine, records, shape, column } = options;
  const isSwitched = (key: "keepEntities" | "unusedAsFields") =>
    options[key] !== undefined && options[key] !== (saved[key] ?? false);
  return (
    [encoding, delimiter, separator, headerLine, records, shape, column].some((one) => one !== undefined) ||
    isSwitched("keepEntities") ||
    isSwitched("unusedAsFields")
  );
}

/** The titles of the columns whose values would be lost. */
export const unusedTitles = ({ columns }: Reading) =>
  columns.filter(({ used, samples }) => !used && samples.length > 0).map(({ title }) => title);

export const isAboutEntities = ({ routine, message }: Warning) =>
  routine === true && message.startsWith("HTML entities");

/** A translation is often older than the tree, and would put back what has been moved or merged since. */
export function suggestsTextsOnly(
  { created, moved, removed, items }: ImportReport,
  { locale, textsOnly }: ImportOptions,
  tree: Pick<Tree, "locales" | "size">,
): boolean {
  const isTranslation = locale !== undefined && locale !== tree.locales[0] && tree.size !== 0;
  return isTranslation && !textsOnly && !items && created + moved + removed > 0;
}

/** Why an import that changes nothing does so. */
export function whyNothing({ conflicts }: ImportReport, { textsOnly, skip }: ImportOptions): string {
  if (textsOnly) return "The file has no new texts for the tree’s categories.";
  if (skip?.length) return "Apart from what you left out, the tree already has everything in this file.";
  if (conflicts) return "Apart from those cells, the file has no edits that the tree lacks.";
  return "The tree already has everything in this file.";
}
