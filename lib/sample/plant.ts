import type { Context } from "@/lib/auth/actor";
import { create } from "@/lib/changes/steps/create";
import { link } from "@/lib/changes/steps/link";
import { write } from "@/lib/changes/write";
import { storeImage } from "@/lib/images/store";
import { putItems } from "@/lib/items/put";
import { log } from "@/lib/log";
import { createTree } from "@/lib/trees/create";
import { extras, gardenFields, seasonsOutline, shopOutline, stock } from "./garden";
import { pictures, render } from "./pictures";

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

    const shop = await createTree(inside, {
      name: "Garden shop",
      locales: ["en", "de"],
      fields: gardenFields,
    });
    await fill(
      inside,
      shop.slug,
      shopOutline,
      stock.flatMap(([key, , , names]) => placed(key, names)),
      await storePictures(inside, shop.id),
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

type Values = Map<string, Record<string, string>>;

/** Gives the values of the image field, by category. */
async function storePictures({ db }: Context, treeId: number): Promise<Values> {
  const drawn = await Promise.all(
    Object.entries(pictures).map(async ([name, [drawing, en, de]]) => ({
      name,
      en,
      de,
      image: await render(drawing),
    })),
  ).catch((error: unknown) => {
    // sharp does not run on every processor, and Espalier is still of use there.
    log("error", "sample.pictures_failed", { error });
    return [];
  });
  const values: Values = new Map();
  for (const { name, en, de, image } of drawn) {
    const { url } = await storeImage(db, treeId, image);
    values.set(name, { image: url, "image.alt:en": en, "image.alt:de": de });
  }
  return values;
}

async function fill(
  context: Context,
  slug: string,
  outline: string,
  links: Placed[],
  images?: Values,
): Promise<void> {
  const categories = outline
    .trim()
    .split("\n")
    .map((line) => {
      const [name = "", german] = line.trim().split(" | ");
      const { description, synonyms, fields, ...rest } = extras[name] ?? {};
      const texts = {
        en: { name, description, synonyms: synonyms?.en },
        ...(german && { de: { name: german, synonyms: synonyms?.de } }),
      };
      return { depth: line.search(/\S/) / 2, texts, fields: { ...fields, ...images?.get(name) }, ...rest };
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
