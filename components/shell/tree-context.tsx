"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { createContext, type ReactNode, use, useEffect } from "react";
import { createClient, type Tree } from "@/lib/client";

const TreeContext = createContext<Tree | null>(null);

const infoKey = (slug: string) => ["tree", slug, "info"];

/** Starts from the tree as the server drew it, and follows it from there. */
export function TreeProvider({ tree, children }: { tree: Tree; children: ReactNode }) {
  const queries = useQueryClient();
  const { data, isFetchedAfterMount } = useQuery({
    queryKey: infoKey(tree.slug),
    queryFn: ({ signal }) => createClient().tree(tree.slug).info({ signal }),
    initialData: tree,
    staleTime: 10_000,
  });
  useEffect(() => void queries.setQueryData(infoKey(tree.slug), tree), [queries, tree]);
  // The cache may hold an older answer, or a deleted tree that had this address. A fresh answer with a
  // lower version is of a restored backup.
  const current = data.id === tree.id && (isFetchedAfterMount || data.version >= tree.version) ? data : tree;
  return <TreeContext value={current}>{children}</TreeContext>;
}

/** The tree of the page. */
export function useTree(): Tree {
  const tree = use(TreeContext);
  if (!tree) throw new Error("useTree works only on a tree's pages");
  return tree;
}
