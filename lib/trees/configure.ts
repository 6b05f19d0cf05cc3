import { authorize } from "@/lib/auth/authorize";
import type { CommandOf } from "@/lib/changes/commands";
import type { OpenChange } from "@/lib/changes/open-change";
import { configure } from "@/lib/changes/steps/configure";
import type { FieldImpact } from "@/lib/client/types";
import { counted } from "@/lib/text";
import { languageName } from "./language-name";

const labels = {
  name: "name",
  slug: "address",
  public: "visibility",
  restrictDelete: "rule for deleting",
  locales: "languages",
  fields: "fields",
};

const list = (phrases: string[]) => new Intl.ListFormat("en").format(phrases);

export async function configureTree(change: OpenChange, command: CommandOf<"configure">): Promise<string> {
  authorize(change.actor, "admin", change.tree.id);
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
  return `Changed the tree's ${list(keys.map((key) => labels[key]))}${effects.length > 0 ? `, ${list(effects)}` : ""}`;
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
