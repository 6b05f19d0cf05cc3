import { sql } from "drizzle-orm";
import { z } from "zod";
import { hiddenFromPlanner } from "@/db/records";
import type { Context } from "@/lib/auth/actor";
import type { Page, TrashEntry } from "@/lib/model/answers";
import { parse } from "@/lib/model/refusal";
import { openTree } from "@/lib/trees/open";
import { branches } from "../branches";
import { locate } from "../locate";

const trashQuery = z.object({
  id: z.int32().optional(),
  cursor: z
    .string()
    .refine(
      (cursor) => /^\d+\.\d+$/.test(cursor) && cursor.split(".").every((digits) => Number(digits) < 2 ** 31),
      "That is not a cursor of this list",
    )
    .optional(),
  limit: z.int().min(1).max(5_000).default(50),
});

type Row = {
  id: number;
  parentId: number | null;
  version: number;
  at: string;
  actorId: string;
  actorName: string;
};

/** The branches in a tree's trash, latest first. */
export async function listTrash(
  context: Context,
  slug: string,
  query: z.input<typeof trashQuery> = {},
): Promise<Page<TrashEntry>> {
  const { db } = context;
  const tree = await openTree(context, slug, "viewer");
  const { id: only, cursor, limit } = parse(trashQuery, query);
  const [version, id] = cursor?.split(".").map(Number) ?? [];
  const rows = await db.execute<Row>(sql`
    select c.id, o.parent_id as "parentId", o.version, to_json(h.at) as at,
      h.actor_id as "actorId", h.actor_name as "actorName"
    from categories c
    join trash_origins o on o.tree_id = c.tree_id and o.category_id = c.id
    join changes h on h.tree_id = c.tree_id and h.version = o.version
    where c.tree_id = ${hiddenFromPlanner(tree.id)} and c.zone = 'trash' and c.parent_id is null
      ${only === undefined ? sql`` : sql`and c.id = ${only}`}
      ${cursor ? sql`and (o.version < ${version} or o.version = ${version} and c.id > ${id})` : sql``}
    order by o.version desc, c.id limit ${limit + 1}`);
  const page = rows.slice(0, limit);

  const found = await locate(
    { db, tree },
    page.flatMap((row) => [row.id, row.parentId ?? row.id]),
  );
  const counts = await db.execute<{ top: number; categories: number; items: number }>(sql`
    select b.top, count(distinct b.id)::int as categories, count(distinct l.item_id)::int as items
    from ${branches(
      tree.id,
      page.flatMap((row) => found.get(row.id) ?? []),
    )} b
    left join links l on l.tree_id = ${hiddenFromPlanner(tree.id)} and l.category_id = b.id
    group by b.top`);
  const countsOf = new Map(counts.map(({ top, ...count }) => [top, count]));

  const data = page.flatMap(({ id, parentId, at, actorId, actorName }): TrashEntry[] => {
    const [category, count] = [found.get(id), countsOf.get(id)];
    // The branch was restored or erased while this page was being read.
    if (category?.zone !== "trash" || !count) return [];
    const old = parentId === null ? undefined : found.get(parentId);
    const parent =
      parentId === null ? null : { id: parentId, name: old?.name ?? null, gone: old?.zone !== "live" };
    const actor = { id: actorId, name: actorName };
    return [{ id, name: category.name, ...count, parent, at: new Date(at).toISOString(), actor }];
  });
  const last = page.at(-1);
  return rows.length > limit ? { data, next: `${last?.version}.${last?.id}` } : { data };
}
