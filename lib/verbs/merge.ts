import { sql } from "drizzle-orm";
import { findLive, holds } from "@/lib/categories/locate";
import type { OpenChange } from "@/lib/changes/open-change";
import { edit } from "@/lib/changes/steps/edit";
import { move, moveOutOfTree } from "@/lib/changes/steps/move";
import type { CommandOf } from "@/lib/model/commands";
import { Refusal } from "@/lib/model/refusal";
import { keepingHidden } from "./keep-hidden";
import { handOverItems } from "./link";

/**
 * Merges a category into another. The emptied category is retired with `mergedInto` pointing to the target, so that its
 * addresses go on resolving.
 */
export async function mergeCategory(change: OpenChange, { id, into }: CommandOf<"merge">): Promise<string> {
  const source = await findLive(change, id, "id");
  const target = await findLive(change, into, "into");
  if (holds(source, target)) {
    const what = id === into ? "itself" : `${target.name}, which is part of it`;
    throw new Refusal("cycle", `${source.name} can't be merged into ${what}`, "into");
  }
  const ids = await change.nodes().children(id).ids();
  const kept = await keepingHidden(change, ids, () =>
    move(change, [{ ids, placement: { lastChildOf: into } }]),
  );
  await handOverItems(change, sql`(select ${id}::int as id)`, into);
  await edit(change, [{ id, mergedInto: into }]);
  await moveOutOfTree(change, [id], "retired");
  change.subjects.links.add(into);
  return `Merged ${source.name} into ${target.name}${kept}`;
}
