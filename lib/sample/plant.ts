import type { Context } from "@/lib/auth/actor";
import { create } from "@/lib/changes/steps/create";
import { link } from "@/lib/changes/steps/link";
import { write } from "@/lib/changes/write";
import { putItems } from "@/lib/items/put";
import { createTree } from "@/lib/trees/create";
import { extras, seasonsOutline, shopFields, shopOutline, stock } from "./garden";

interface Placed {
  itemId: number;
  name: string;
  state: "main" | "linked";
}

/** Two small trees and their items, for a first look. All of it is planted, or nothing. */
export async function plantSample(context: Context): Promise<void> {
  await context.db.transaction(async (db) => {
    const inside = { ...context, db };
    const { ids } = await putItems(
      inside,
      stock.map(([key, title, type]) => ({ key, title, type })),
    );
    const placed = (key: string, names: string[]) =>
      names.map((name, index): Placed => ({ itemId: ids.get(key)!, name, state: index ? "linked" : "main" }));

    const shop = await createTree(inside, { name: "Garden shop", locales: ["en", "de"], fields: shopFields });
    await fill(
      inside,
      shop.slug,
      shopOutline,
      stock.flatMap(([key, , , names]) => placed(key, names)),
    );
    const seasons = await createTree(inside, { name: "Seasons" });
    await fill(
      inside,
      seasons.slug,
      seasonsOutline,
      stock.flatMap(([key, , , , names]) => placed(key, names)),
    );
  });
}

async function fill(context: Context, slug: string, outline: string, links: Placed[]): Promise<void> {
  const categories = outline
    .trim()
    .split("\n")
    .map((line) => {
      const [name = "", german] = line.trim().split(" | ");
      const { description, ...rest } = extras[name] ?? {};
      const texts = { en: { name, description }, ...(german && { de: { name: german } }) };
      return { depth: line.search(/\S/) / 2, texts, ...rest };
    });
  await write(context, slug, { kind: "plant" }, async (change) => {
    const ids = await create(change, [{ placement: { lastChildOf: null }, categories }]);
    const idOf = new Map(categories.map(({ texts }, index) => [texts.en.name, ids[index]!]));
    await link(
      change,
      links.map(({ name, ...wish }) => ({ ...wish, categoryId: idOf.get(name)! })),
    );
    return { summary: "Planted the sample" };
  });
}
