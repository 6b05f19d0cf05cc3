import { z } from "zod";
import type { TreeRow } from "@/db/schema";
import { resolveAddress } from "@/lib/categories/read/address";
import { listBranch } from "@/lib/categories/read/branch";
import { listChildIds, listChildren } from "@/lib/categories/read/children";
import { listFiltered, listUntranslated } from "@/lib/categories/read/filter";
import { countItems } from "@/lib/categories/read/item-counts";
import { findByCodes, findByIds, getCategory } from "@/lib/categories/read/lookup";
import type { View } from "@/lib/categories/read/view";
import { searchCategories } from "@/lib/categories/search/search";
import type { Category, Page, PlacedCategory } from "@/lib/model/answers";
import type { ItemCount } from "@/lib/model/bulk";
import { isFiltered, states } from "@/lib/model/filters";
import { limits } from "@/lib/model/limits";
import { markdownToHtml } from "@/lib/model/markdown";
import { parseQuery } from "@/lib/model/search";
import { locale } from "@/lib/model/settings";
import { line, prose } from "@/lib/model/text-schemas";
import { type Basis, childrenOf, hitsOf, linesOf } from "../cache/basis";
import { operation } from "../operation";
import { category, id, language, named, one, pageOf, paging, placedCategory } from "../schemas";
import { tagged } from "../tagged";

const depthRule = "A depth is a whole number from 1 up";

const selectors = {
  parent: id.describe("The children of this category"),
  branch: z
    .union([id, z.literal("all")], "A branch is a category's id, or all")
    .describe("The descendants of this category, or the whole tree, in tree order"),
  q: prose("A search", limits.name).describe("Search names and synonyms, and find an exact code"),
  ids: z.array(id).max(5_000).describe("These categories, in this order. Unknown ones are left out"),
  codes: z.array(line("A code", limits.code)).max(5_000).describe("The same, by code"),
  path: prose("An address", limits.levels * (limits.slug + 1)).describe(
    "The category at this present or former address, such as `food/fruit`, or none",
  ),
  untranslated: locale.describe("Those without a name in this language. Needs the viewer role"),
};

const modifiers = {
  depth: z.int32(depthRule).min(1, depthRule).describe("With `branch`: levels to go down; 1 is the children"),
  without: id.describe("With `branch`: leave out this category and its descendants"),
  root: id.describe("With `q`: search only this category's descendants"),
  leaves: z.boolean("Give true or false").describe("With `branch` or `q`: only those without children"),
  typos: z.boolean("Give true or false").describe("With `q`: give near spellings if nothing matches"),
};

const modifies = {
  depth: ["branch"],
  without: ["branch"],
  root: ["q"],
  leaves: ["branch", "q"],
  typos: ["q"],
};

const filters = {
  only: z
    .array(z.enum(states, `Give ${states.join(", ")}, or several of them`))
    .describe("Filter: marked as hidden, without items in its branch, or without a name in `locale`"),
  has: line("A field's key", 80).describe("Filter: has a value for this field, its own or an inherited one"),
  value: prose("A value", limits.name).describe("With `has`: this value or, for a text, one that holds it"),
  lacks: line("A field's key", 80).describe("Filter: has no value for this field"),
};

const itemCount = named<ItemCount>("ItemCount")(z.object({ id, here: z.int32(), inBranch: z.int32() }));

const presentation = {
  ...language,
  html: z.boolean("Give true or false").optional().describe("Also give Markdown values as HTML, in `html`"),
  names: z
    .boolean("Give true or false")
    .optional()
    .describe("Also give the name in every language, in `names`"),
};

const presenting = (view: View, { html, names }: { html?: boolean; names?: boolean }): View =>
  html || names ? { ...view, toHtml: html ? markdownToHtml : undefined, allNames: names } : view;

const listQuery = z
  .strictObject({ ...selectors, ...modifiers, ...filters, ...presentation, ...paging })
  .partial()
  .superRefine((query, context) => {
    const refuse = (name: string, message: string) =>
      context.addIssue({ code: "custom", path: [name], message });
    const [selector = "", second] = Object.keys(selectors).filter((name) => name in query);
    if (second) refuse(second, `Give either ${selector} or ${second}`);
    for (const [name, owners] of Object.entries(modifies)) {
      if (name in query && !owners.includes(selector))
        refuse(name, `${name} goes with ${owners.join(" or ")}`);
    }
    const filter = Object.keys(filters).find((name) => name in query);
    if (filter && selector && selector !== "q") refuse(filter, `${filter} goes with q, or alone`);
    if ("value" in query && !query.has) refuse("value", "value goes with has");
  });

async function list(view: View, query: z.output<typeof listQuery>): Promise<Page<Category>> {
  const { parent = null, branch, q, ids, codes, path, untranslated } = query;
  if (branch !== undefined) return listBranch(view, branch === "all" ? null : branch, query);
  if (q !== undefined) return searchCategories(view, q, query);
  if (ids) return findByIds(view, ids, query);
  if (codes) return findByCodes(view, codes, query);
  if (path !== undefined) return { data: [(await resolveAddress(view, path)) ?? []].flat() };
  if (untranslated) return listUntranslated(view, untranslated, query);
  if (isFiltered(query)) return listFiltered(view, query);
  return listChildren(view, parent, query);
}

/**
 * Reduces a query to one entry. This cheaper read fails for the same reasons as the full read, so `tagged` can use it
 * as its probe.
 */
function shortest(query: z.output<typeof listQuery>) {
  const isLookUp = query.ids !== undefined || query.codes !== undefined;
  return { ...query, limit: 1, cursor: query.cursor ?? (isLookUp ? "0" : undefined) };
}

function basisOf(
  query: z.output<typeof listQuery>,
  { data, next }: Page<Category>,
  { fields }: TreeRow,
): Basis | undefined {
  const { parent = null, branch, q, root, leaves, ids, codes, path, untranslated, cursor } = query;
  const placed = data as PlacedCategory[];
  const keys = ids ?? codes;
  if (branch !== undefined || untranslated || isFiltered(query)) return undefined;
  if (q !== undefined) {
    // Earlier words may name ancestors, so any move can alter the hits of several words.
    const { words, isPath } = parseQuery(q);
    return root === undefined && !leaves && !isPath && words.length === 1 ? hitsOf(placed) : undefined;
  }
  // What was not found may come to exist through a change to any category, and a former address may be taken by any.
  if (keys) return new Set<unknown>(keys).size === data.length ? linesOf(placed) : undefined;
  if (path !== undefined) return placed[0]?.path === path ? linesOf(placed) : undefined;
  return cursor || next ? undefined : childrenOf(parent, data, fields);
}

export const readOperations = [
  operation({
    id: "listCategories",
    method: "GET",
    path: "/trees/{slug}/categories",
    tag: "Categories",
    summary: "List, search or look up categories",
    description:
      "Gives the roots, or what one of `parent`, `branch`, `q`, `ids`, `codes`, `path` and `untranslated` " +
      "selects. All but `parent` and `branch` give each category with its ancestors and its path. " +
      "The filters narrow a search, or without one list the whole tree. They need the viewer role. " +
      "A page has 100 entries by default, and 20 for a search, and ends early at about 8 MB. " +
      "`ids` and `codes` come in pages only from `cursor=0` on; without it, more than 32 MB is refused.",
    role: "public",
    headers: ["If-Match", "If-None-Match"],
    cacheable: true,
    query: listQuery,
    answer: pageOf(z.union([placedCategory, category])),
    handle: (input) =>
      tagged(input, (view) => list(presenting(view, input.query), input.query), {
        probe: (view) => list(view, shortest(input.query)),
        basisOf: (page, tree) => basisOf(input.query, page, tree),
      }),
  }),
  operation({
    id: "getCategory",
    method: "GET",
    path: "/trees/{slug}/categories/{id}",
    tag: "Categories",
    summary: "Read a category, with its ancestors",
    role: "public",
    headers: ["If-Match", "If-None-Match"],
    cacheable: true,
    query: z.strictObject(presentation),
    answer: one(placedCategory),
    handle: (input) =>
      tagged(
        input,
        async (view) => ({ data: await getCategory(presenting(view, input.query), input.params.id) }),
        {
          basisOf: ({ data }) => linesOf([data]),
        },
      ),
  }),
  operation({
    id: "listChildIds",
    method: "GET",
    path: "/trees/{slug}/child-ids",
    tag: "Categories",
    summary: "List the ids of all of a category's children",
    description: "In order, and in one answer. With it, a part of a long list can be read by `ids`.",
    role: "viewer",
    headers: ["If-Match", "If-None-Match"],
    cacheable: true,
    query: z.strictObject({ parent: id.optional().describe("By default, the top level") }),
    answer: one(z.array(id)),
    handle: (input) =>
      tagged(input, async (view) => ({ data: await listChildIds(view, input.query.parent ?? null) })),
  }),
  operation({
    id: "countItemsByCategory",
    method: "GET",
    path: "/trees/{slug}/item-counts",
    tag: "Categories",
    summary: "Count the items of some categories, and of their branches",
    description: "An item counts once in a branch, however many of its categories are there.",
    role: "viewer",
    headers: ["If-Match", "If-None-Match"],
    cacheable: true,
    query: z.strictObject({ ids: z.array(id).max(200).describe("Unknown ones are left out") }),
    answer: one(z.array(itemCount)),
    handle: (input) => tagged(input, async (view) => ({ data: await countItems(view, input.query.ids) })),
  }),
];
