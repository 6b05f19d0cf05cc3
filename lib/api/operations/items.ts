import { z } from "zod";
import { countItems } from "@/lib/items/count";
import { createItem } from "@/lib/items/create";
import { deleteItems } from "@/lib/items/delete";
import { getItem } from "@/lib/items/get";
import { listItems } from "@/lib/items/list";
import { putItems } from "@/lib/items/put";
import { updateItem } from "@/lib/items/update";
import { treesOf } from "@/lib/items/writing";
import type * as Client from "@/lib/model/answers";
import { commands } from "@/lib/model/commands";
import { itemFilter, itemIds, itemUpdate, itemValues, newItem } from "@/lib/model/item-input";
import { limits } from "@/lib/model/limits";
import { apply } from "../apply";
import { etagOfItem, isTagOfItem } from "../etag";
import type { ApiRequest } from "../exchange";
import { guardHeaders } from "../guards";
import { once } from "../once";
import { operation } from "../operation";
import { checkTags, isKnown, notModified, preconditionsOf } from "../preconditions";
import { changeResult, language, named, one, pageOf, paging } from "../schemas";

const item = named<Client.Item>("Item")(
  z.object({
    id: z.int32(),
    key: z.string(),
    title: z.string(),
    type: z.string().nullable(),
    url: z.string().nullable(),
    links: z
      .array(
        z.object({
          tree: z.string(),
          categoryId: z.int32(),
          main: z.boolean().describe("An item has at most one main category in each tree"),
          name: z.string(),
          code: z.string().nullable(),
          ancestors: z.array(z.string()).describe("The names from the root down to the category's parent"),
        }),
      )
      .describe("In the trees that the caller may read"),
  }),
);

const itemsPut = named<Client.ItemsPut>("ItemsPut")(
  z.object({
    created: z.int32(),
    updated: z.int32(),
    items: z.array(z.object({ key: z.string(), id: z.int32() })),
  }),
);

const reading = { method: "GET", tag: "Items", role: "viewer" } as const;
const writing = { tag: "Items", role: "editor", headers: ["Idempotency-Key"] } as const;

/** The request's preconditions, if it has any, as a check of the item that it writes. */
function checkOf(request: ApiRequest) {
  const { match, noneMatch } = preconditionsOf(request);
  return (match ?? noneMatch) && ((present: Client.Item) => checkTags(request, isTagOfItem(present)));
}

export const itemOperations = [
  operation({
    ...reading,
    id: "listItems",
    path: "/items",
    summary: "List, search and filter items",
    description: "By title, with numbers in the order of their values. A page has 50 by default.",
    query: itemFilter.extend({ ...language, ...paging }),
    answer: pageOf(item),
    handle: ({ ctx, query }) => listItems(ctx, query),
  }),
  operation({
    ...reading,
    id: "countItems",
    path: "/items/count",
    summary: "Count the distinct items that a list would have",
    query: itemFilter,
    answer: one(z.object({ count: z.int32() })),
    handle: async ({ ctx, query }) => ({ data: { count: await countItems(ctx, query) } }),
  }),
  operation({
    ...reading,
    id: "getItem",
    path: "/items/{id}",
    summary: "Read an item, with its links",
    query: z.strictObject(language),
    answer: one(item),
    headers: ["If-Match", "If-None-Match"],
    async handle({ ctx, params, query, request, headers }) {
      const data = await getItem(ctx, params.id, query.locale);
      checkTags(request, isTagOfItem(data));
      const etag = etagOfItem(data);
      headers.set("ETag", etag);
      return isKnown(request, etag) ? notModified() : { data };
    },
  }),
  operation({
    ...writing,
    id: "createItem",
    method: "POST",
    path: "/items",
    summary: "Create an item",
    description: "Without a key, it gets one from its title.",
    body: newItem,
    status: 201,
    answer: one(item),
    async handle(input) {
      const data = await once(input, (ctx) => createItem(ctx, input.body), treesOf(input.body.links));
      input.headers.set("Location", `/api/v1/items/${data.id}`);
      input.headers.set("ETag", etagOfItem(data));
      return { data };
    },
  }),
  operation({
    ...writing,
    id: "putItems",
    method: "PUT",
    path: "/items",
    summary: "Create or update many items by key",
    description: "A value that is left out stays as it is. A new item without a title gets its key as one.",
    body: z.strictObject({ items: z.array(itemValues.required({ key: true })).max(limits.selection) }),
    answer: one(itemsPut),
    handle: (input) =>
      once(input, async (ctx) => {
        const { ids, ...counts } = await putItems(ctx, input.body.items);
        return { data: { ...counts, items: [...ids].map(([key, id]) => ({ key, id })) } };
      }),
  }),
  operation({
    ...writing,
    id: "updateItem",
    method: "PATCH",
    path: "/items/{id}",
    summary: "Change an item or its links",
    description: "What is left out stays as it is, and so do links in trees that you can't read.",
    headers: guardHeaders,
    body: itemUpdate,
    answer: one(item),
    async handle(input) {
      const { params, body } = input;
      const trees = treesOf(body.links, body.attach, body.detach);
      const data = await once(
        input,
        (ctx) => updateItem(ctx, params.id, body, checkOf(input.request)),
        trees,
      );
      input.headers.set("ETag", etagOfItem(data));
      return { data };
    },
  }),
  operation({
    ...writing,
    id: "deleteItem",
    method: "DELETE",
    path: "/items/{id}",
    summary: "Delete an item for good",
    headers: guardHeaders,
    answer: one(z.null()),
    handle: (input) =>
      once(input, (ctx) =>
        deleteItems(ctx, [input.params.id], checkOf(input.request)).then(() => ({ data: null })),
      ),
  }),
  operation({
    ...writing,
    id: "deleteItems",
    method: "POST",
    path: "/items/delete",
    summary: "Delete many items for good",
    body: itemIds,
    answer: one(z.null()),
    handle: (input) => once(input, (ctx) => deleteItems(ctx, input.body.ids).then(() => ({ data: null }))),
  }),
  operation({
    ...writing,
    id: "linkItems",
    method: "POST",
    path: "/trees/{slug}/links",
    summary: "Attach and detach many items",
    description: "Attaching with `main` takes that mark from the item's other link in this tree.",
    headers: guardHeaders,
    body: commands.link.omit({ type: true }),
    answer: one(changeResult),
    handle: async (input) => ({ data: await apply(input, { type: "link", ...input.body }) }),
  }),
];
