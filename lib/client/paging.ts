import type { Page } from "@/lib/model/answers";
import { answer, type Call, type ClientOptions } from "./connection";

type PageCall = Pick<Call, "signal"> & { query: Call["query"] & { limit?: number } };

/**
 * The server ends a page early when its entries are large. This keeps reading until it has `limit` entries, so that a
 * `next` cursor still means that there are more than `limit`.
 */
export async function fullPage<T>(
  client: ClientOptions,
  path: string,
  { signal, query }: PageCall,
): Promise<Page<T>> {
  let page = await answer<Page<T>>(client, path, { signal, query });
  const { limit = 0 } = query;
  while (page.next !== undefined && page.data.length < limit) {
    const rest = { ...query, limit: limit - page.data.length, cursor: page.next };
    const more = await answer<Page<T>>(client, path, { signal, query: rest });
    page = { ...more, data: [...page.data, ...more.data] };
  }
  return page;
}
