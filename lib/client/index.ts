import { categoryReads } from "./categories";
import { type CallOptions, type ClientOptions, data, treePath } from "./connection";
import { historyReads } from "./history";
import type { Tree } from "./types";

export { ApiError, type ClientOptions } from "./connection";
export type * from "./types";

export function createClient(client: ClientOptions = {}) {
  return {
    trees: (options?: CallOptions) => data<Tree[]>(client, "/trees", options),
    tree: (slug: string) => ({
      info: (options?: CallOptions) => data<Tree>(client, treePath(slug), options),
      ...categoryReads(client, slug),
      ...historyReads(client, slug),
    }),
  };
}

export type Client = ReturnType<typeof createClient>;
