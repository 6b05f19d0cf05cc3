import { sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import type { PlacedCategory } from "@/lib/client/types";
import { place } from "./describe";
import { exists, rowByCode } from "./fragments";
import { locate, noSuchCategory } from "./positions";
import type { View } from "./view";

/** In the order asked. Unknown ids are left out. */
export async function findByIds(view: View, ids: readonly number[]): Promise<PlacedCategory[]> {
  const found = await locate(view, [...new Set(ids)]);
  return place(
    view,
    found.map(({ id }) => id),
  );
}

/** In the order asked. Unknown codes are left out. */
export async function findByCodes(view: View, codes: readonly string[]): Promise<PlacedCategory[]> {
  const found = await prepared<{ id: number }>(
    view.db,
    sql`
    select c.id from unnest(${sql.param([...new Set(codes)])}::text[]) wanted, ${rowByCode(view, sql`wanted`)} c
    where ${exists(view)}`,
  );
  return place(
    view,
    found.map(({ id }) => id),
  );
}

export async function getCategory(view: View, id: number): Promise<PlacedCategory> {
  const [category] = await findByIds(view, [id]);
  if (!category) throw noSuchCategory("id");
  return category;
}
