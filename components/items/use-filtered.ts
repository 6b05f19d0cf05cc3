import { skipToken, useQuery } from "@tanstack/react-query";
import { createClient, type Tree } from "@/lib/client";
import { parseScope, type Scope } from "@/lib/model/item-scope";
import { useAddress } from "./address";

/** Where the page's choosers start. Without a filter that names a tree, that is the first tree. */
export interface Filtered {
  /** The branch that was last added to the filter. */
  scope?: Scope;
  /** The tree in which the listed items are known to have categories. */
  linkedIn: string;
  /** The tree in which they are most likely to be given one: above all, the one in which they have none. */
  attachTo: string;
}

export function useFiltered(trees: Tree[]): Filtered {
  const { filter } = useAddress();
  const known = (slug: string | undefined) => trees.find((tree) => tree.slug === slug)?.slug;
  const scope = (filter.in ?? []).map(parseScope).findLast((each) => known(each?.tree));
  const lacking = known(filter.unlinkedIn);
  const linkedIn = scope?.tree ?? lacking ?? trees[0]?.slug ?? "";
  return { scope, linkedIn, attachTo: lacking ?? linkedIn };
}

/** The name of a scope's category, once it is known. */
export function useScopeName(scope: Scope | undefined): string | undefined {
  const { data, isError } = useQuery({
    queryKey: ["tree", scope?.tree, "category", scope?.categoryId],
    queryFn: scope
      ? ({ signal }) => createClient().tree(scope.tree).category(scope.categoryId, { signal })
      : skipToken,
  });
  return data?.name ?? (isError ? "an unknown category" : undefined);
}
