"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { createContext, type ReactNode, use, useEffect } from "react";
import { createClient, type Tree } from "@/lib/client";

const TreeContext = createContext<Tree | null>(null);

const infoKey = (slug: string) => ["tree", slug, "info"];

/** Provides the page's tree. It starts as the server rendered it, and is kept up to date by a query. */
export function TreeProvider({ tree, children }: { tree: Tree; children: ReactNode }) {
  const queries = useQueryClient();
  const { data, isFetchedAfterMount } = useQuery({
    queryKey: infoKey(tree.slug),
    queryFn: ({ signal }) => createClient().tree(tree.slug).info({ signal }),
    initialData: tree,
    staleTime: 10_000,
  });
  useEffect(() => void queries.setQueryData(infoKey(tree.slug), tree), [queries, tree]);
  // The cache may hold an older answer, or a deleted tree that had this slug, and then the server's `tree` is used.
  // A fresh answer is trusted even with a lower version, which means that a backup was restored.
  const current = data.id === tree.id && (isFetchedAfterMount || data.version >= tree.version) ? data : tree;
  return <TreeContext value={current}>{children}</TreeContext>;
}

/** The tree of the page. */
export function useTree(): Tree {
  const tree = use(TreeContext);
  if (!tree) throw new Error("useTree works only on a tree's pages");
  return tree;
}
