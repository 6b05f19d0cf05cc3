import { sql } from "drizzle-orm";
import { hiddenFromPlanner, integers } from "@/db/records";
import { hiddenBy } from "./hidden";
import type { InTree } from "./locate";

/** For each category that is merged away, the category that it is merged into. */
export type Heirs = ReadonlyMap<number, number>;

type Child = { id: number; parentId: number; name: string; folded: string };

/**
 * Works out where the children go in a merge. `arrivals` lists them by heir, in tree order. `namesakes` are those of
 * them that meet a child of their own name there, with that child as their heir. Names are compared as search compares
 * them. The categories in `leaving` are about to be merged away themselves, so they are nobody's namesake.
 */
export async function childrenInMerge(
  { db, tree }: InTree,
  heirs: Heirs,
  leaving: Pick<Heirs, "has">,
  locale = tree.locales[0],
) {
  const own = sql`tree_id = ${hiddenFromPlanner(tree.id)}`;
  const childrenOf = (parents: Iterable<number>) =>
    db.execute<Child>(sql`
      select c.id, c.parent_id as "parentId", t.name, t.folded
      from unnest(${integers([...new Set(parents)])}) parent(id),
        lateral (select * from categories where ${own} and zone = 'live' and parent_id = parent.id offset 0) c,
        lateral (
          select name, folded from (select * from category_texts where ${own} and category_id = c.id offset 0) t
          where name is not null order by locale = ${locale} desc, locale = ${tree.locales[0]} desc limit 1) t
      order by c.lft`);

  const arrivals = new Map<number, number[]>();
  const namesakes: { id: number; heir: number; name: string }[] = [];
  const incoming = await childrenOf(heirs.keys());
  const holders = new Map<string, number>();
  for (const { id, parentId, folded } of incoming.length
    ? (await childrenOf(heirs.values())).toReversed()
    : [])
    if (!leaving.has(id)) holders.set(`${parentId} ${folded}`, id);
  for (const { id, parentId } of incoming) {
    const parent = heirs.get(parentId)!;
    if (!arrivals.get(parent)?.push(id)) arrivals.set(parent, [id]);
  }
  // Of two newcomers, the one that the public sees stays.
  const hidden = await hiddenBy(
    { db, tree },
    incoming.map(({ id }) => id),
  );
  for (const { id, parentId, name, folded } of incoming.toSorted(
    (a, b) => +hidden.has(a.id) - +hidden.has(b.id),
  )) {
    const parent = heirs.get(parentId)!;
    if (leaving.has(id)) continue;
    const heir = holders.get(`${parent} ${folded}`);
    if (heir) namesakes.push({ id, heir, name });
    else holders.set(`${parent} ${folded}`, id);
  }
  return { arrivals, namesakes };
}
