import { type SQL, sql } from "drizzle-orm";
import { integers } from "@/db/records";
import type { PlacedCategory } from "@/lib/model/answers";
import { limits } from "@/lib/model/limits";
import { describe, type Described } from "./describe";
import { rowById } from "./fragments";
import type { View } from "./view";

interface Placed {
  /** Always the first, and as many more as fit the byte budget. */
  data: PlacedCategory[];
  /** How many categories there are, with those that did not fit. */
  count: number;
}

/**
 * Reads the categories whose ids a query gives, in its order and with their ancestors. An ancestor counts against the
 * budget each time that it is repeated. The caller must check that the categories exist for this reader.
 */
export async function placeFound(view: View, found: SQL, budget = limits.pageBytes): Promise<Placed> {
  const query = sql`
    with recursive family as (
      select ${familyColumns}, wanted.rank::int
      from unnest(array(${found})) with ordinality wanted(id, rank), ${rowById(view, sql`wanted.id`)} c
      union
      select ${familyColumns}, null from family, ${rowById(view, sql`family.parent_id`)} c)
    select * from family`;
  const family = await describe(view, query, { budget: Math.min(budget, limits.pageBytes), ranked: true });
  if (family.at(-1)?.fits === false) return placeInOrderOfUse(view, found, budget);

  const ids = family.flatMap(({ category, rank }) => (rank === null ? [] : category.id));
  const parents = new Map(family.map(({ category }) => [category.id, category.parentId]));
  return { data: assemble(linesOf(ids, parents), family, budget), count: ids.length };
}

const familyColumns = sql`c.id, c.parent_id, c.depth, c.children_count, c.code, c.visible, c.lft`;

/** Like `placeFound`, for a list of ids. */
export async function place(view: View, ids: readonly number[], budget?: number): Promise<PlacedCategory[]> {
  if (ids.length === 0) return [];
  return (await placeFound(view, sql`select unnest(${integers(ids)}) as id`, budget)).data;
}

/**
 * For categories too large to read all at once. It lists them and their ancestors in the order of their first use, so
 * that any that the budget cuts off are needed only by later categories.
 */
async function placeInOrderOfUse(view: View, found: SQL, budget: number): Promise<Placed> {
  const ids = (await view.rows<{ id: number }>(found)).map(({ id }) => id);
  const links = await view.rows<{ id: number; parent_id: number | null }>(sql`
    with recursive family as (
      select c.id, c.parent_id from unnest(${integers(ids)}) wanted, ${rowById(view, sql`wanted`)} c
      union
      select up.id, up.parent_id from family, ${rowById(view, sql`family.parent_id`)} up)
    select * from family`);
  const lines = linesOf(ids, new Map(links.map((row) => [row.id, row.parent_id])));
  const needed = new Set<number>();
  for (const line of lines) for (const id of line) needed.add(id);
  const rows = sql`select c.* from unnest(${integers([...needed])}) wanted, ${rowById(view, sql`wanted`)} c`;
  const family = await describe(view, rows, { budget, least: lines[0]?.length });
  return { data: assemble(lines, family, budget), count: lines.length };
}

/** For each category that exists, the ids from its root down to itself. */
function linesOf(ids: readonly number[], parents: ReadonlyMap<number, number | null>): number[][] {
  const lineOf = (id: number | null): number[] => {
    const parent = id === null ? undefined : parents.get(id);
    if (id === null || parent === undefined) return [];
    const line = lineOf(parent);
    line.push(id);
    return line;
  };
  return ids.map(lineOf).filter((line) => line.length > 0);
}

function assemble(lines: number[][], described: Described[], budget: number): PlacedCategory[] {
  const family = new Map(described.map((member) => [member.category.id, member]));
  const placed: PlacedCategory[] = [];
  let total = 0;
  for (const line of lines) {
    const members = line.map((id) => family.get(id)).filter((member) => member !== undefined);
    const ancestors = members.map(({ category }) => category);
    const path = ancestors.map(({ slug }) => slug).join("/");
    const own = ancestors.pop();
    total += members.reduce((sum, { bytes }) => sum + bytes, Buffer.byteLength(path));
    if (!own || members.length < line.length || (total > budget && placed.length > 0)) break;
    placed.push({ ...own, ancestors, path });
  }
  return placed;
}

/** Whether a live category exists for this reader: for a public reader, it must be in no hidden branch. */
export const isShown = ({ tree }: View, { visible, ancestors }: PlacedCategory) =>
  tree.member || (visible && ancestors.every((ancestor) => ancestor.visible));
