import { sql } from "drizzle-orm";
import type { z } from "zod";
import { records, slices } from "@/db/records";
import type { Context } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import { itemValues } from "@/lib/model/item-input";
import { parse } from "@/lib/model/refusal";
import { writeTransaction } from "@/lib/trees/transaction";

const keyed = itemValues.required({ key: true });
type Keyed = z.output<typeof keyed>;

/** Creates or updates many items by key. A value that is left out stays; a new item's title is then its key. */
export async function putItems(context: Context, rows: readonly Keyed[]) {
  authorize(context.actor, "editor");
  const byKey = new Map<string, Keyed>();
  for (const row of rows) {
    const item = parse(keyed, row);
    byKey.set(item.key, { ...byKey.get(item.key), ...item });
  }
  return writeTransaction(context, [], async ({ db }) => {
    const result = { ids: new Map<string, number>(), created: 0, updated: 0 };
    for (const slice of slices([...byKey.values()])) {
      const given = records(
        slice.map((item) => ({ key: item.key, item })),
        { key: "text", item: "jsonb" },
      );
      // The insert comes first, so that the update also sees a row that another writer has just added.
      const created = await db.execute(sql`
        insert into items (key, title, type, url)
        select key, coalesce(item->>'title', key), item->>'type', item->>'url' from ${given}
        where not exists (select from items where key = r.key offset 0)
        on conflict (key) do nothing`);
      const merged = sql`select n.title, n.type, n.url from jsonb_populate_record(i, r.item) n`;
      const updated = await db.execute(sql`
        update items i set (title, type, url) = (${merged}) from ${given}
        where i.key = r.key and not to_jsonb(i) @> r.item`);
      const found = await db.execute<{ key: string; id: number }>(
        sql`select key, (select id from items where key = r.key) as id from ${given}`,
      );
      for (const { key, id } of found) result.ids.set(key, id);
      result.updated += updated.count;
      result.created += created.count;
    }
    return result;
  });
}
