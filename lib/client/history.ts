import type {
  Change,
  ChangeFacets,
  Field,
  FieldImpact,
  Impact,
  Page,
  Prunable,
  TrashedCategory,
  TrashEntry,
} from "@/lib/model/answers";
import type { CommandOf } from "@/lib/model/commands";
import type { PageOptions } from "./categories";
import { answer, ask, type CallOptions, type ClientOptions, data, treePath } from "./connection";
import { fullPage } from "./paging";

export interface ChangesOptions extends PageOptions {
  /** The changes after this version, oldest first. Without it, the newest come first. */
  since?: number;
  /** Only the changes that acted on this category. */
  category?: number;
  /** With the old and new values of each change, in its `edits`. */
  edits?: boolean;
  /** With the categories that each change acted on, in its `categories`. */
  categories?: boolean;
  /** Only the changes of the person or key with this id. */
  actor?: string;
  /** Only the changes of this kind, or of any of these. An undo or redo has the kind of the original change. */
  kind?: string | readonly string[];
  /** Only undos, only redos, or with `do` neither of them. */
  direction?: Change["direction"];
}

export interface TrashOptions extends PageOptions {
  /** Only the branch that has this top. */
  id?: number;
}

type FieldPlan = Pick<CommandOf<"configure">, "choiceChanges"> & { fields: Field[] };

export function historyReads(client: ClientOptions, slug: string) {
  const path = treePath(slug);
  return {
    changes: ({ signal, ...query }: ChangesOptions = {}) =>
      fullPage<Change>(client, `${path}/changes`, { signal, query }),
    /** The people, keys and kinds of change that the history has. */
    changeFacets: ({ signal }: CallOptions = {}) =>
      data<ChangeFacets>(client, `${path}/changes/facets`, { signal }),
    trashed: ({ signal, ...query }: TrashOptions = {}) =>
      answer<Page<TrashEntry>>(client, `${path}/trash`, { signal, query }),
    /** A page of the children of a category that is anywhere in a deleted branch. */
    trashedChildren: (id: number, { signal, ...query }: PageOptions = {}) =>
      answer<Page<TrashedCategory>>(client, `${path}/trash/${id}/children`, { signal, query }),
    /** The categories from the top of a deleted branch down to this one. */
    trashedPath: (id: number, { signal }: CallOptions = {}) =>
      data<TrashedCategory[]>(client, `${path}/trash/${id}/path`, { signal }),
    /** What deleting or merging these categories would touch. */
    impact: (ids: readonly number[], options?: CallOptions) =>
      ask<Impact>(client, `${path}/impact`, { ids }, options),
    /** What giving the tree these fields would do to its values. */
    fieldImpact: (plan: FieldPlan, options?: CallOptions) =>
      ask<FieldImpact[]>(client, `${path}/fields/impact`, plan, options),
    /** How many categories are kept for a redo of their creation. */
    undone: ({ signal }: CallOptions = {}) =>
      data<{ categories: number }>(client, `${path}/trash/undone`, { signal }),
    /** What pruning the history before an ISO 8601 date or time would take. */
    prunable: (before: string, { signal }: CallOptions = {}) =>
      data<Prunable>(client, `${path}/changes/prunable`, { signal, query: { before } }),
  };
}
