import type { PlacedCategory } from "@/lib/model/answers";
import type { FindingKind, Findings } from "@/lib/model/findings";
import type { Measure, Sizes } from "@/lib/model/sizes";
import type { PageOptions, ReadOptions } from "./categories";
import { type ClientOptions, data, treePath } from "./connection";
import { fullPage } from "./paging";

export interface SizeOptions extends Omit<ReadOptions, "html"> {
  /** By default, categories. */
  by?: Measure;
  /** How many of the largest children to leave out. */
  skip?: number;
}

export interface FindingOptions extends Omit<ReadOptions, "html"> {
  /** For `wide` the most children that pass, and for `deep` the most levels. */
  threshold?: number;
}

/** The reads behind a tree's overview. They need the viewer role. */
export function overviewReads(client: ClientOptions, slug: string) {
  const path = treePath(slug);
  return {
    /** The size of a category's branch, or with `null` of the whole tree, and of its largest parts. */
    sizes: (category: number | null, { signal, ...query }: SizeOptions = {}) =>
      data<Sizes>(client, `${path}/sizes`, { signal, query: { ...query, category } }),
    /** The count of one kind of finding and its first instances, apart from those whose ids are `dismissed`. */
    findings: (
      kind: FindingKind,
      { signal, dismissed, ...query }: FindingOptions & { dismissed?: readonly number[] } = {},
    ) =>
      data<Findings>(client, `${path}/findings`, {
        signal,
        query: { ...query, kind, dismissed: dismissed?.join() || undefined },
      }),
    /** A page of all the categories that one kind of finding concerns, in tree order. */
    finding: (kind: FindingKind, { signal, ...query }: FindingOptions & PageOptions = {}) =>
      fullPage<PlacedCategory>(client, `${path}/findings/categories`, { signal, query: { ...query, kind } }),
  };
}
