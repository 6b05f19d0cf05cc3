import { eq } from "drizzle-orm";
import { origins } from "@/db/schema";
import { inTreeOrder, type Located, locate } from "@/lib/categories/locate";
import type { OpenChange } from "@/lib/changes/open-change";
import { destinationOf } from "@/lib/changes/placement";
import { listed, toParent } from "@/lib/changes/sentences";
import { move, type Run } from "@/lib/changes/steps/move";
import type { CommandOf } from "@/lib/model/commands";
import { Refusal } from "@/lib/model/refusal";
import { inFormerOrder } from "./former-order";

type Origin = typeof origins.$inferSelect;

export async function restoreCategories(change: OpenChange, { ids, placement }: CommandOf<"restore">) {
  const entries = await findTrashed(change, ids);
  if (placement) {
    const where = await toParent(change, await destinationOf(change, placement));
    await move(change, [{ ids: entries.map(({ id }) => id), placement }]);
    return `Restored ${listed(entries)} ${where}`;
  }

  const rows = await change.db.select().from(origins).where(eq(origins.treeId, change.tree.id));
  const parentOf = new Map(rows.map(({ categoryId, parentId }) => [categoryId, parentId]));
  const neighbours = groupBy(rows, ({ parentId }) => parentId);
  // A category's old parent may be inside another of the restored branches, so the branches come back in rounds.
  const waiting = groupBy(entries, ({ id }) => parentOf.get(id) ?? null);
  while (waiting.size > 0) {
    const parents = await locate(
      change,
      [...waiting.keys()].filter((id) => id !== null),
    );
    const ready = [...waiting].filter(([id]) => id === null || parents.get(id)?.zone === "live");
    if (ready.length === 0) {
      const stranded = listed([...waiting.values()].flat());
      throw new Refusal(
        "needs_placement",
        `The old parent of ${stranded} is gone. Choose a new place`,
        "placement",
      );
    }
    const runs: Run[][] = [];
    for (const [parentId, returning] of ready) {
      runs.push(await runsToFormerPlace(change, parentId, returning, neighbours.get(parentId) ?? []));
      waiting.delete(parentId);
    }
    await move(change, runs.flat());
  }
  return `Restored ${listed(entries)}`;
}

/** Whole branches of the trash, in the order that they were put there. */
export async function findTrashed(change: OpenChange, ids: readonly number[]): Promise<Located[]> {
  const found = await locate(change, ids);
  for (const id of ids) {
    const category = found.get(id);
    if (category?.zone !== "trash") {
      throw new Refusal("not_found", `${category?.name ?? "That category"} is not in the trash`, "ids");
    }
    if (category.parentId !== null) {
      throw new Refusal("invalid", `${category.name} is in the trash as part of a larger branch`, "ids");
    }
  }
  return inTreeOrder(found.values());
}

async function runsToFormerPlace(
  change: OpenChange,
  parentId: number | null,
  returning: Located[],
  neighbours: Origin[],
) {
  const ids = new Set(returning.map(({ id }) => id));
  const siblings = await change.nodes().children(parentId).ids();
  const order = inFormerOrder(siblings, [...ids], new Map(neighbours.map((each) => [each.categoryId, each])));
  const runs: (Run & { ids: number[] })[] = [];
  order.forEach((id, index) => {
    if (!ids.has(id)) return;
    const previous = order[index - 1];
    if (previous !== undefined && ids.has(previous)) runs.at(-1)?.ids.push(id);
    else
      runs.push({
        ids: [id],
        placement: previous === undefined ? { firstChildOf: parentId } : { after: previous },
      });
  });
  return runs;
}

function groupBy<T, Key>(all: readonly T[], keyOf: (each: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const each of all) if (!groups.get(keyOf(each))?.push(each)) groups.set(keyOf(each), [each]);
  return groups;
}
