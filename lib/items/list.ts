import { type SQL, sql } from "drizzle-orm";
import type { Context } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import type { Page } from "@/lib/model/answers";
import type { Item } from "@/lib/model/item";
import { type ItemQuery, itemQuery } from "@/lib/model/item-input";
import { parse } from "@/lib/model/refusal";
import { type Conditions, conditionsOf } from "./filter";
import { type Order, orderFrom } from "./order";
import { onSnapshot, sweep } from "./snapshot";
import { type ItemRow, withLinks } from "./with-links";

type Row = ItemRow & { position: Buffer | string };

/** For each row wanted, how many items to try one by one before turning to whole tables. */
const triesPerRow = 40;

/** Items by title, with numbers in the order of their values. */
export async function listItems(context: Context, query: ItemQuery = {}): Promise<Page<Item>> {
  authorize(context.actor, "viewer");
  const { cursor, limit = 50, locale, ...filter } = parse(itemQuery, query);
  const order = orderFrom(cursor);
  return onSnapshot(context, async (snapshot) => {
    const rows = await find(snapshot, await conditionsOf(snapshot, filter), order, limit + 1);
    const data = await withLinks(snapshot, rows.slice(0, limit), locale);
    const last = rows.length > data.length && rows[data.length - 1];
    return last ? { data, next: order.cursorAt(last) } : { data };
  });
}

async function find(context: Context, conditions: Conditions, order: Order, wanted: number): Promise<Row[]> {
  const { key, after } = order;
  const first = (count: number, from: SQL, where: SQL) => sql`
    select id, key, title, type, url, folded, sort_key, ${key} as position from ${from} i
    where ${where} order by ${key}, id limit ${count}`;
  const all = sql`items`;
  if (conditions.narrow)
    return context.db.execute<Row>(first(wanted, all, sql`${after} and ${conditions.each}`));

  // First test only the next items in order. If many items match, these already fill a page and no join is needed.
  const next = first(Math.min(wanted * triesPerRow, 20_000), all, after);
  const early = await context.db.execute<Row>(first(wanted, sql`(${next})`, conditions.each));
  if (early.length === wanted) return early;
  const matching = sql`(select * from items i where ${after} and ${conditions.joined} offset 0)`;
  return sweep<Row>(context, first(wanted, matching, sql`true`));
}
