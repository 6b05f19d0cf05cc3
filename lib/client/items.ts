import type { Item, ItemsPut } from "@/lib/model/answers";
import type { ItemFilter, ItemQuery, ItemUpdate, NewItem } from "@/lib/model/item-input";
import type { ReadOptions } from "./categories";
import { type CallOptions, type ClientOptions, data } from "./connection";
import { fullPage } from "./paging";
import { type RetryOptions, writer } from "./writing";

type Keyed = Partial<Omit<NewItem, "links">> & { key: string };

/**
 * Sends an empty list of keys as an empty parameter. Otherwise the URL would have no `keys` at all, and would find
 * every item instead of none.
 */
const withKeys = (query: ItemQuery) => (query.keys?.length === 0 ? { ...query, keys: "" } : query);

export function itemCalls(client: ClientOptions) {
  const write = writer(client, "/items");
  return {
    list: ({ signal, ...query }: ItemQuery & CallOptions = {}) =>
      fullPage<Item>(client, "/items", { signal, query: withKeys(query) }),
    count: async ({ signal, ...query }: ItemFilter & CallOptions = {}) =>
      (await data<{ count: number }>(client, "/items/count", { signal, query: withKeys(query) })).count,
    get: (id: number, { signal, locale }: ReadOptions = {}) =>
      data<Item>(client, `/items/${id}`, { signal, query: { locale } }),
    create: (item: NewItem, options?: RetryOptions) => write<Item>("POST", "", item, options),
    /** Creates or updates many by key. A value that is left out stays as it is. */
    put: (items: readonly Keyed[], options?: RetryOptions) => write<ItemsPut>("PUT", "", { items }, options),
    update: (id: number, values: ItemUpdate, options?: RetryOptions) =>
      write<Item>("PATCH", `/${id}`, values, options),
    delete: (ids: number | readonly number[], options?: RetryOptions) =>
      typeof ids === "number"
        ? write<null>("DELETE", `/${ids}`, undefined, options)
        : write<null>("POST", "/delete", { ids }, options),
  };
}
