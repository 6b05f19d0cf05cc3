import type { PageOptions } from "./categories";
import { answer, type CallOptions, type ClientOptions, data, treePath } from "./connection";
import { fullPage } from "./paging";
import type { Change, Impact, Page, TrashEntry } from "./types";

export interface ChangesOptions extends PageOptions {
  /** The changes after this version, oldest first. Without it, the newest come first. */
  since?: number;
  /** Only the changes that acted on this category. */
  category?: number;
}

export function historyReads(client: ClientOptions, slug: string) {
  const path = treePath(slug);
  return {
    changes: ({ signal, ...query }: ChangesOptions = {}) =>
      fullPage<Change>(client, `${path}/changes`, { signal, query }),
    trashed: ({ signal, ...query }: PageOptions = {}) =>
      answer<Page<TrashEntry>>(client, `${path}/trash`, { signal, query }),
    /** What deleting or merging these categories would touch. */
    impact: (ids: readonly number[], { signal }: CallOptions = {}) =>
      // A selection can be too long for an address.
      data<Impact>(client, `${path}/impact`, {
        signal,
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify({ ids }),
      }),
  };
}
