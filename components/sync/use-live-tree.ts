import { useQueryClient } from "@tanstack/react-query";
import { usePathname, useRouter } from "next/navigation";
import { useEffect, useEffectEvent } from "react";
import { useTree } from "@/components/shell/tree-context";
import type { Tree } from "@/lib/model/answers";
import { follow } from "./stream";
import { throttle } from "./throttle";

/** The page's tree. Whenever anyone changes it, what the page shows of it is read again. */
export function useLiveTree(): Tree {
  const tree = useTree();
  const queries = useQueryClient();
  const router = useRouter();
  const pathname = usePathname();

  const start = useEffectEvent((slug: string) => {
    const refresh = throttle(300, () => void queries.invalidateQueries({ queryKey: ["tree", slug] }));
    return follow(tree, {
      changed: refresh,
      reset: refresh,
      connected() {},
      left: (to) =>
        to ? router.replace(pathname.replace(`/trees/${slug}`, `/trees/${to}`)) : router.replace("/"),
    });
  });
  useEffect(() => start(tree.slug), [tree.slug]);
  return tree;
}
