import { sql } from "drizzle-orm";
import type { TreeRow } from "@/db/schema";
import { branches } from "@/lib/categories/branches";
import { weighContents, withContents } from "@/lib/categories/contents";
import { hiddenBy } from "@/lib/categories/hidden";
import { inUse } from "@/lib/categories/in-use";
import { findAllLive, type Located, topmost } from "@/lib/categories/locate";
import type { OpenChange } from "@/lib/changes/open-change";
import { destinationOf, lastRoot } from "@/lib/changes/placement";
import { listed, toParent } from "@/lib/changes/sentences";
import { create, type NewCategory } from "@/lib/changes/steps/create";
import type { CommandOf } from "@/lib/model/commands";
import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { openTree } from "@/lib/trees/open";
import { fitCopies } from "./fit-copies";

type Source = Pick<OpenChange, "db"> & { tree: TreeRow };

export async function copyCategories(change: OpenChange, command: CommandOf<"copy">): Promise<string> {
  const { ids, from = change.tree.slug, leaveOut = false } = command;
  const isForeign = from !== change.tree.slug;
  const source = isForeign
    ? { db: change.db, tree: await openTree(change, from, "viewer", { field: "from" }) }
    : change;
  const tops = topmost(await findAllLive(source, ids));
  const copies = await readBranches(source, tops);
  const placement = command.placement ?? (isForeign ? lastRoot : undefined);
  if (!placement) {
    await create(
      change,
      [...copies].map(([id, categories]) => ({ placement: { after: id }, categories })),
    );
    return `Duplicated ${listed(tops)}`;
  }

  const destination = await destinationOf(change, placement);
  // The copy of a category in a hidden branch is hidden itself, unless its destination is hidden anyway.
  if ((await hiddenBy(change, destination.parentId === null ? [] : [destination.parentId])).size === 0) {
    for (const id of (await hiddenBy(source, [...copies.keys()])).keys()) copies.get(id)![0]!.visible = false;
  }
  const categories = [...copies.values()].flat();
  if (isForeign) {
    await checkUnchanged(source);
    await fitCopies(change, source.tree, categories, leaveOut);
  }
  await create(change, [{ placement, categories }]);
  return `Copied ${listed(tops)} ${isForeign ? `from ${source.tree.name} ` : ""}${await toParent(change, destination)}`;
}

async function readBranches(source: Source, tops: Located[]): Promise<Map<number, NewCategory[]>> {
  const { db, tree } = source;
  const rows = await db.execute<{ top: number; id: number; depth: number }>(sql`
    select top, id, depth - min(depth) over (partition by top) as depth from ${branches(tree.id, tops)} b order by lft`);
  let bytes = 0;
  for (const weight of (
    await weighContents(
      source,
      rows.map(({ id }) => id),
    )
  ).values())
    bytes += weight;
  if (bytes > limits.copyBytes) {
    const most = `${limits.copyBytes / 1024 / 1024} MB`;
    throw new Refusal("too_large", `One copy can hold at most ${most} of text. Copy it in parts`, "ids");
  }

  const copies = new Map<number, NewCategory[]>();
  for await (const { slice, contents } of withContents(source, rows)) {
    for (const { top, id, depth } of slice) {
      const stored = contents.get(id);
      if (!stored) continue;
      const { texts, visible, fields } = inUse(tree, stored);
      const copy = { depth, visible, texts, fields };
      if (!copies.get(top)?.push(copy)) copies.set(top, [copy]);
    }
  }
  return copies;
}

/**
 * Refuses if the source tree changed while it was read. That tree is not locked, so that its writers need not wait for
 * the copy.
 */
async function checkUnchanged({ db, tree }: Source): Promise<void> {
  const same = await db.execute(sql`select from trees where id = ${tree.id} and version = ${tree.version}`);
  if (same.length === 0) throw new Refusal("busy", `${tree.name} changed while it was copied. Try again`);
}
