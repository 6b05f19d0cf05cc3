import { authorize } from "@/lib/auth/authorize";
import type { CommandOf } from "@/lib/changes/commands";
import type { OpenChange } from "@/lib/changes/open-change";
import { configure } from "@/lib/changes/steps/configure";

const labels = {
  name: "name",
  slug: "address",
  public: "visibility",
  restrictDelete: "rule for deleting",
  locales: "languages",
  fields: "fields",
};

export async function configureTree(change: OpenChange, settings: CommandOf<"configure">): Promise<string> {
  authorize(change.actor, "admin", change.tree.id);
  const changed = await configure(change, settings);
  const only = changed.length === 1 ? changed[0] : undefined;
  if (only === "name") return `Renamed the tree to ${change.tree.name}`;
  if (only === "public") return `Made the tree ${change.tree.public ? "public" : "private"}`;
  return `Changed the tree's ${new Intl.ListFormat("en").format(changed.map((key) => labels[key]))}`;
}
