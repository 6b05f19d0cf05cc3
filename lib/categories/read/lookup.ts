import { sql } from "drizzle-orm";
import type { Page, PlacedCategory } from "@/lib/model/answers";
import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { exists, rowByCode, rowById } from "./fragments";
import { decodeCursor, encodeCursor, type Paging } from "./paging";
import { isShown, place, placeFound } from "./place";
import { locate, noSuchCategory } from "./positions";
import type { View } from "./view";

/** In the order asked. Unknown ids are left out. */
export const findByIds = (view: View, ids: readonly number[], paging: Paging = {}) =>
  lookUp(view, "ids", ids, paging, async (wanted) =>
    (await locate(view, wanted)).map(({ id }) => ({ id, key: id })),
  );

/** In the order asked. Unknown codes are left out. */
export const findByCodes = (view: View, codes: readonly string[], paging: Paging = {}) =>
  lookUp(view, "codes", codes, paging, (wanted) =>
    view.rows(sql`
      select c.id, wanted as key from unnest(${sql.param(wanted)}::text[]) wanted, ${rowByCode(view, sql`wanted`)} c
      where ${exists(view)}`),
  );

/**
 * Callers assume that a category missing from the answer does not exist, so only a caller who sends a cursor gets a
 * partial answer. Others get everything or a refusal. The cursor counts the keys already dealt with, and so starts at
 * 0.
 */
async function lookUp<Key>(
  view: View,
  field: string,
  keys: readonly Key[],
  { cursor, limit }: Paging,
  find: (wanted: Key[]) => Promise<{ id: number; key: Key }[]>,
): Promise<Page<PlacedCategory>> {
  const distinct = [...new Set(keys)];
  const [done = 0] = cursor ? decodeCursor(cursor, [distinct.length]) : [];
  const found = await find(distinct.slice(done));
  const ids = found.map(({ id }) => id);
  const data = await (cursor ? place(view, ids.slice(0, limit)) : place(view, ids, limits.answerBytes));
  const following = found[data.length];
  if (!following) return { data };
  if (cursor) return { data, next: encodeCursor([distinct.indexOf(following.key)]) };
  const cause = `These categories and their ancestors take more than ${limits.answerBytes / 2 ** 20} MB`;
  throw new Refusal("too_large", `${cause}. Ask for fewer, or add cursor=0 to get them in pages`, field);
}

export async function findById(view: View, id: number): Promise<PlacedCategory | undefined> {
  const live = sql`select id from ${rowById(view, sql`${id}::int`)} c where zone = 'live'`;
  return (await placeFound(view, live)).data.find((category) => isShown(view, category));
}

export async function getCategory(view: View, id: number): Promise<PlacedCategory> {
  const category = await findById(view, id);
  if (!category) throw noSuchCategory("id");
  return category;
}
