import { sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { integers } from "@/db/records";
import type { PlacedCategory } from "@/lib/model/answers";
import { limits } from "@/lib/model/limits";
import { describe } from "./describe";
import { rowById } from "./fragments";
import type { View } from "./view";

/**
 * Reads the categories with their ancestors, in the order given: always the first, and as many more as fit the byte
 * budget. An ancestor counts against the budget each time that it is repeated. The caller must check that the
 * categories exist for this reader.
 */
export async function place(
  view: View,
  ids: readonly number[],
  budget = limits.pageBytes,
): Promise<PlacedCategory[]> {
  if (ids.length === 0) return [];
  const lines = await linesOf(view, ids);
  // The ids are listed in the order of their first use, so that any that the budget cuts off are needed only by later
  // categories.
  const needed = new Set<number>();
  for (const line of lines) for (const id of line) needed.add(id);
  const rows = sql`select c.* from unnest(${integers([...needed])}) wanted, ${rowById(view, sql`wanted`)} c`;
  const described = await describe(view, rows, budget, lines[0]?.length);
  const family = new Map(described.map((member) => [member.category.id, member]));

  const placed: PlacedCategory[] = [];
  let total = 0;
  for (const line of lines) {
    const members = line.flatMap((id) => family.get(id) ?? []);
    const ancestors = members.map(({ category }) => category);
    const path = ancestors.map(({ slug }) => slug).join("/");
    const own = ancestors.pop();
    total += members.reduce((sum, { bytes }) => sum + bytes, Buffer.byteLength(path));
    if (!own || members.length < line.length || (total > budget && placed.length > 0)) break;
    placed.push({ ...own, ancestors, path });
  }
  return placed;
}

/** For each category that exists, the ids from its root down to itself. */
async function linesOf(view: View, ids: readonly number[]): Promise<number[][]> {
  const family = await prepared<{ id: number; parent_id: number | null }>(
    view.db,
    sql`with recursive family as (
          select c.id, c.parent_id from unnest(${integers(ids)}) wanted, ${rowById(view, sql`wanted`)} c
          union
          select up.id, up.parent_id from family, ${rowById(view, sql`family.parent_id`)} up)
        select * from family`,
  );
  const parents = new Map(family.map((row) => [row.id, row.parent_id]));
  const lineOf = (id: number | null): number[] => {
    const parent = id === null ? undefined : parents.get(id);
    if (id === null || parent === undefined) return [];
    const line = lineOf(parent);
    line.push(id);
    return line;
  };
  return ids.map(lineOf).filter((line) => line.length > 0);
}
