import type { Tree } from "@/lib/model/answers";
import type { TreeSettings } from "@/lib/model/settings";
import { categoryReads } from "./categories";
import { treeWrites } from "./commands";
import { type CallOptions, type ClientOptions, data, treePath } from "./connection";
import { type EventOptions, treeEvents } from "./events";
import { historyReads } from "./history";
import { treeImages } from "./images";
import { itemCalls } from "./items";
import { overviewReads } from "./overview";
import { treeTransfers } from "./transfer";
import { type RetryOptions, writer } from "./writing";

export type { Command, Placement } from "@/lib/model/commands";
export { ApiError, type ClientOptions } from "./connection";
export type { ItemFilter, ItemUpdate, NewItem } from "@/lib/model/item-input";
export type { ImportReport } from "@/lib/model/import-report";
export type { FindingInstance, FindingKind, Findings } from "@/lib/model/findings";
export type { BranchSize, Measure, Sizes } from "@/lib/model/sizes";
export type * from "@/lib/model/answers";
export type { WriteOptions } from "./writing";

export function createClient(client: ClientOptions = {}) {
  return {
    trees: (options?: CallOptions) => data<Tree[]>(client, "/trees", options),
    createTree: (tree: Partial<TreeSettings> & { name: string }, options?: RetryOptions) =>
      writer(client)<Tree>("POST", "/trees", tree, options),
    items: itemCalls(client),
    tree: (slug: string) => ({
      info: (options?: CallOptions) => data<Tree>(client, treePath(slug), options),
      events: (options?: EventOptions) => treeEvents(client, slug, options),
      ...categoryReads(client, slug),
      /** The ids of all of a category's children in order, or with `null` of the roots. Needs the viewer role. */
      childIds: (parent: number | null, options?: CallOptions) =>
        data<number[]>(client, `${treePath(slug)}/child-ids`, { signal: options?.signal, query: { parent } }),
      ...historyReads(client, slug),
      ...overviewReads(client, slug),
      ...treeWrites(client, slug),
      ...treeImages(client, slug),
      ...treeTransfers(client, slug),
    }),
  };
}

export type Client = ReturnType<typeof createClient>;
