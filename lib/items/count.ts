import { sql } from "drizzle-orm";
import type { Context } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import { type ItemFilter, itemFilter } from "@/lib/model/item-input";
import { parse } from "@/lib/model/refusal";
import { conditionsOf } from "./filter";
import { onSnapshot, sweep } from "./snapshot";

/**
 * Counts the distinct items that match a filter. Counting is separate from listing, so that no list waits for a count.
 */
export async function countItems(context: Context, input: ItemFilter = {}): Promise<number> {
  authorize(context.actor, "viewer");
  const filter = parse(itemFilter, input);
  return onSnapshot(context, async (snapshot) => {
    const { each, joined, narrow } = await conditionsOf(snapshot, filter);
    const query = sql`select count(*)::int from items i where ${narrow ? each : joined}`;
    const [row] = await (narrow ? snapshot.db.execute(query) : sweep(snapshot, query));
    return Number(row?.count);
  });
}
