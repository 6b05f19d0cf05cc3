import { type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { itemOrder } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import type { Page } from "@/lib/model/answers";
import type { Item } from "@/lib/model/item";
import { type ItemQuery, itemId, itemQuery } from "@/lib/model/item-input";
import { parse, Refusal } from "@/lib/model/refusal";
import { prose } from "@/lib/model/text-schemas";
import { type Conditions, conditionsOf } from "./filter";
import { onSnapshot, sweep } from "./snapshot";
import { type ItemRow, withLinks } from "./with-links";

type Row = ItemRow & { position: string };

/** For each row wanted, how many items to try one by one before turning to whole tables. */
const triesPerRow = 40;

/** Items by title. */
export async function listItems(context: Context, query: ItemQuery = {}): Promise<Page<Item>> {
  authorize(context.actor, "viewer");
  const { cursor, limit = 50, locale, ...filter } = parse(itemQuery, query);
  const after = cursor === undefined ? sql`true` : following(cursor);
  return onSnapshot(context, async (snapshot) => {
    const rows = await find(snapshot, await conditionsOf(snapshot, filter), after, limit + 1);
    const data = await withLinks(snapshot, rows.slice(0, limit), locale);
    const last = rows.length > data.length && rows[data.length - 1];
    return last ? { data, next: cursorAt(last) } : { data };
  });
}

async function find(context: Context, conditions: Conditions, after: SQL, wanted: number): Promise<Row[]> {
  const first = (count: number, from: SQL, where: SQL) => sql`
    select id, key, title, type, url, folded, ${itemOrder} as position from ${from} i
    where ${where} order by ${itemOrder}, id limit ${count}`;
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

const position = z.tuple([prose("A cursor", 100), itemId]);

const cursorAt = (row: Row) => Buffer.from(JSON.stringify([row.position, row.id])).toString("base64url");

function following(cursor: string): SQL {
  try {
    const [text, id] = position.parse(JSON.parse(Buffer.from(cursor, "base64url").toString()));
    return sql`(${itemOrder}, id) > (${text}, ${id})`;
  } catch {
    throw new Refusal("invalid", "That is not a cursor of this list", "cursor");
  }
}
