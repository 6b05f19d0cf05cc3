import { isDeepStrictEqual } from "node:util";
import type { TreeRow } from "@/db/schema";
import { authorize } from "@/lib/auth/authorize";
import type { OpenChange } from "@/lib/changes/open-change";
import { configure, roleToChange } from "@/lib/changes/steps/configure";
import type { FieldImpact } from "@/lib/model/answers";
import type { CommandOf } from "@/lib/model/commands";
import { languageName } from "@/lib/model/language-name";
import { treeSettings } from "@/lib/model/settings";
import { counted } from "@/lib/model/text";

const labels = {
  name: "name",
  slug: "address",
  public: "visibility",
  restrictDelete: "rule for deleting",
  keepSlugs: "rule for slugs",
  locales: "languages",
  fields: "fields",
  readings: "saved readings",
};

const list = (phrases: string[]) => new Intl.ListFormat("en").format(phrases);

export async function configureTree(change: OpenChange, command: CommandOf<"configure">): Promise<string> {
  const given = treeSettings.keyof().options.filter((key) => command[key] !== undefined);
  authorize(change.actor, roleToChange(given), change.tree.id);
  const old = change.tree;
  const oldLanguage = languageName(change.defaultLocale);
  const { keys, relabel, removedTexts, fields } = await configure(change, command, command.choiceChanges);
  const only = keys.length === 1 ? keys[0] : undefined;
  if (only === "name") return `Renamed the tree to ${change.tree.name}`;
  if (only === "public") return `Made the tree ${change.tree.public ? "public" : "private"}`;
  const effects = [
    ...(relabel ? [`relabelling ${oldLanguage} as ${languageName(change.defaultLocale)}`] : []),
    ...(removedTexts > 0 ? [`removing ${counted(removedTexts, "translation")}`] : []),
    ...effectsOn(fields),
  ];
  const entry = (only === "fields" || only === "locales") && theOneEntry(only, old, change.tree);
  const deed = entry || `Changed the tree's ${list(keys.map((key) => labels[key]))}`;
  return effects.length > 0 ? `${deed}, ${list(effects)}` : deed;
}

/** A sentence that names the added, removed or changed field or language, if the two lists differ in only one entry. */
function theOneEntry(setting: "fields" | "locales", before: TreeRow, after: TreeRow): string | undefined {
  const entriesOf = ({ fields, locales }: TreeRow) =>
    setting === "fields"
      ? fields.map((field) => ({ key: field.key, name: `the field ${field.label}`, field }))
      : locales.map((key) => ({ key, name: `the language ${languageName(key)}` }));
  const [were, are] = [entriesOf(before), entriesOf(after)];
  const lacking = (from: typeof were, others: typeof were) =>
    from.filter((entry) => !others.some((other) => isDeepStrictEqual(entry, other)));
  const [[gone, ...moreGone], [added, ...moreAdded]] = [lacking(were, are), lacking(are, were)];
  if (moreGone.length > 0 || moreAdded.length > 0) return undefined;
  if (gone && added) return gone.key === added.key ? `Changed ${added.name}` : undefined;
  return gone ? `Removed ${gone.name}` : added && `Added ${added.name}`;
}

function effectsOn(fields: FieldImpact[]): string[] {
  const total = (key: "converted" | "cleared") => fields.reduce((sum, field) => sum + field[key], 0);
  const [renamed] = fields.flatMap(({ choices }) => choices).filter(({ to }) => to !== null);
  const values = counted(total("converted"), "value");
  const converting =
    renamed?.count === total("converted")
      ? `turning ${values} from “${renamed.from}” to “${renamed.to}”`
      : `converting ${values}`;
  return [
    ...(total("converted") > 0 ? [converting] : []),
    ...(total("cleared") > 0 ? [`clearing ${counted(total("cleared"), "value")}`] : []),
  ];
}
