import { sql } from "drizzle-orm";
import type { CommandOf } from "@/lib/changes/commands";
import type { OpenChange } from "@/lib/changes/open-change";
import { destinationOf } from "@/lib/changes/placement";
import { listed, toParent } from "@/lib/changes/sentences";
import { readContents } from "@/lib/changes/steps/contents";
import { create, type NewCategory } from "@/lib/changes/steps/create";
import { branches } from "./branches";
import { fitsField } from "./fields";
import { findAllLive, type Located, topmost } from "./locate";

export async function copyCategories(
  change: OpenChange,
  { ids, placement }: CommandOf<"copy">,
): Promise<string> {
  const tops = topmost(await findAllLive(change, ids));
  const copies = await readBranches(change, tops);
  if (!placement) {
    await create(
      change,
      [...copies].map(([id, categories]) => ({ placement: { after: id }, categories })),
    );
    return `Duplicated ${listed(tops)}`;
  }
  const where = await toParent(change, await destinationOf(change, placement));
  await create(change, [{ placement, categories: [...copies.values()].flat() }]);
  return `Copied ${listed(tops)} ${where}`;
}

async function readBranches(change: OpenChange, tops: Located[]): Promise<Map<number, NewCategory[]>> {
  const { db, tree } = change;
  const rows = await db.execute<{ top: number; id: number; depth: number }>(sql`
    select top, id, depth - min(depth) over (partition by top) as depth from ${branches(tree.id, tops)} b order by lft`);
  const contents = await readContents(
    change,
    rows.map(({ id }) => id),
  );
  const copies = new Map(tops.map(({ id }): [number, NewCategory[]] => [id, []]));
  for (const { top, id, depth } of rows) {
    const { texts, visible, fields } = contents.get(id)!;
    // What is kept of dropped languages and fields stays with the original.
    copies.get(top)?.push({
      depth,
      visible,
      texts: Object.fromEntries(Object.entries(texts).filter(([locale]) => tree.locales.includes(locale))),
      fields: Object.fromEntries(
        Object.entries(fields).filter(([key, value]) => fitsField(tree.fields, key, value)),
      ),
    });
  }
  return copies;
}
