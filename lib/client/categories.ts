import type { Category, PlacedCategory } from "@/lib/model/answers";
import type { ItemCount } from "@/lib/model/bulk";
import type { Filters } from "@/lib/model/filters";
import { type Call, type CallOptions, type ClientOptions, data, treePath } from "./connection";
import { fullPage } from "./paging";

export interface ReadOptions extends CallOptions {
  /** By default, the tree's default language. */
  locale?: string;
  /** Also give the Markdown values as HTML, in each category's `html`. */
  html?: boolean;
}

export interface PageOptions extends CallOptions {
  /** At most 5,000. */
  limit?: number;
  /** The `next` of the page before. */
  cursor?: string;
}

export interface BranchOptions extends ReadOptions, PageOptions {
  /** How many levels to go down: 1 gives only the children. */
  depth?: number;
  /** Leave out this category and its branch. */
  without?: number;
  /** Only categories that have no children. */
  leaves?: boolean;
}

export interface SearchOptions extends ReadOptions, PageOptions, Filters {
  /** Search only among this category's descendants. */
  root?: number;
  leaves?: boolean;
  /** If nothing matches, give near spellings. */
  typos?: boolean;
}

/** Servers and proxies refuse addresses much longer than this. */
const longestQuery = 6_000;

function inBatches<T extends string | number>(values: readonly T[]): T[][] {
  const batches: T[][] = [];
  let room = 0;
  for (const value of new Set(values)) {
    const length = `&${new URLSearchParams({ codes: String(value) })}`.length;
    if (length > room) {
      batches.push([]);
      room = longestQuery;
    }
    batches.at(-1)?.push(value);
    room -= length;
  }
  return batches;
}

/** The reads of one tree's categories: all that a widget needs. */
export function categoryReads(client: ClientOptions, slug: string) {
  const path = `${treePath(slug)}/categories`;
  const list = <T = PlacedCategory>(query: Call["query"], { signal, ...options }: ReadOptions = {}) =>
    fullPage<T>(client, path, { signal, query: { ...options, ...query } });
  async function lookUp(name: string, values: readonly (string | number)[], options?: ReadOptions) {
    const found: PlacedCategory[] = [];
    // The batches are sent one after another, because thousands of long codes make hundreds of batches.
    for (const batch of inBatches(values))
      found.push(...(await list({ [name]: batch, cursor: "0", limit: batch.length }, options)).data);
    return found;
  }

  return {
    /** A page of a category's children, or with `null` of the roots. */
    children: (parent: number | null, options?: ReadOptions & PageOptions) =>
      list<Category>({ parent }, options),
    /** A page of a category's descendants in tree order, or with `null` of the whole tree. */
    branch: (id: number | null, options?: BranchOptions) => list<Category>({ branch: id ?? "all" }, options),
    search: (q: string, options?: SearchOptions) => list({ q }, options),
    category: (id: number, { signal, locale, html }: ReadOptions = {}) =>
      data<PlacedCategory>(client, `${path}/${id}`, { signal, query: { locale, html } }),
    /** In the order asked. Unknown ids are left out. */
    byIds: (ids: readonly number[], options?: ReadOptions) => lookUp("ids", ids, options),
    /** In the order asked. Unknown codes are left out. */
    byCodes: (codes: readonly string[], options?: ReadOptions) => lookUp("codes", codes, options),
    /** The category at a present or former address, or null. Its `path` is the present one. */
    byPath: async (address: string, options?: ReadOptions) =>
      (await list({ path: address }, options)).data[0] ?? null,
    /** A page of the categories that pass the filters, in tree order. Needs the viewer role. */
    filter: (options: Filters & ReadOptions & PageOptions) => list({}, options),
    /** For up to 200 categories. Needs the viewer role. */
    itemCounts: (ids: readonly number[], { signal }: CallOptions = {}) =>
      data<ItemCount[]>(client, `${treePath(slug)}/item-counts`, { signal, query: { ids } }),
    /** A page of the categories that have no name in this language. */
    untranslated: (locale: string, options?: ReadOptions & PageOptions) =>
      list({ untranslated: locale }, options),
  };
}
