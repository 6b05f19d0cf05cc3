import { eq } from "drizzle-orm";
import { z } from "zod";
import { items } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import type { Item } from "@/lib/model/item";
import { itemId, itemQuery } from "@/lib/model/item-input";
import { parse, Refusal } from "@/lib/model/refusal";
import { withLinks } from "./with-links";

const request = z.object({ id: itemId, locale: itemQuery.shape.locale });

export const noSuchItem = (field = "id") => new Refusal("not_found", "There is no such item", field);

export async function getItem(context: Context, id: number, locale?: string): Promise<Item> {
  authorize(context.actor, "viewer");
  const asked = parse(request, { id, locale });
  const rows = await context.db.select().from(items).where(eq(items.id, asked.id));
  const [item] = await withLinks(context, rows, asked.locale);
  if (!item) throw noSuchItem();
  return item;
}
