import { z } from "zod";
import { parseScope } from "./item-scope";
import { limits } from "./limits";
import { locale, treeSlug } from "./settings";
import { line, prose, webUrl } from "./text-schemas";

export const itemId = z.int32("An item's id is a whole number");
const key = line("A key", limits.code);
const type = line("A type", 100);

export const itemValues = z
  .strictObject({
    key: key.describe("Your own name for it, such as a SKU. No two items have the same"),
    title: line("A title", limits.name),
    type: type.nullable(),
    url: webUrl("A URL").nullable(),
  })
  .partial();

const place = z.strictObject({ tree: treeSlug, categoryId: z.int32("A category's id is a whole number") });
const link = place.extend({ main: z.boolean().optional() });
const links = z
  .array(link)
  .max(limits.selection)
  .refine((all) => {
    const mains = all.filter(({ main }) => main);
    return new Set(mains.map(({ tree }) => tree)).size === mains.length;
  }, "An item has at most one main category in each tree");

export const newItem = itemValues.required({ title: true }).extend({ links: links.optional() });

export const itemUpdate = itemValues
  .extend({
    expected: itemValues
      .optional()
      .describe("The values last seen. If one has changed since, it is a conflict"),
    links: links.optional().describe("All of its links. Only those that differ are written"),
    attach: links.optional(),
    detach: z.array(place).max(limits.selection).optional(),
  })
  .refine((update) => !update.links || !(update.attach ?? update.detach), {
    error: "Give either links, or attach and detach",
    path: ["links"],
  });

export const itemIds = z.strictObject({
  ids: z.array(itemId).min(1, "Name at least one item").max(limits.selection),
});

export const itemFilter = z
  .strictObject({
    q: prose("A search", 255).describe("Words of the title or key, in any order"),
    type,
    keys: z.array(key).max(1_000),
    in: z
      .array(z.string().refine(parseScope, "A category is given as TREE:ID or TREE:ID:DEPTH"))
      .max(10, "Filter by at most 10 categories at once")
      .describe(
        "`TREE:ID` is a whole branch, `TREE:ID:0` the category alone. An item must be in all of them",
      ),
    unlinked: z.boolean().describe("Only items with no category"),
    unlinkedIn: treeSlug.describe("Only items with no category in this tree"),
  })
  .partial();

export const itemQuery = itemFilter.extend({
  locale: locale.optional(),
  cursor: z.string().max(1_000).optional(),
  limit: z.int().min(1).max(5_000).optional(),
});

export type ItemFilter = z.output<typeof itemFilter>;
export type ItemQuery = z.output<typeof itemQuery>;
export type NewItem = z.output<typeof newItem>;
export type ItemUpdate = z.output<typeof itemUpdate>;
