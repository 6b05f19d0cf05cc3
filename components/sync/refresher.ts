import type { QueryClient } from "@tanstack/react-query";
import { throttle } from "./throttle";

/**
 * Makes the function that invalidates a tree's other queries (details, counts, dialogs) after a change. However
 * fast changes come, those queries are read again only a few times a second, and only if they are on screen.
 */
export function refresher(queries: QueryClient, slug: string): (settingsToo: boolean) => void {
  const refresh = throttle(300, () => {
    void queries.invalidateQueries({
      predicate: ({ queryKey: [kind, of, part] }) =>
        kind === "items" || (kind === "tree" && of === slug && part !== "children" && part !== "info"),
    });
  });
  return (settingsToo) => {
    refresh();
    if (settingsToo) void queries.invalidateQueries({ queryKey: ["tree", slug, "info"] });
  };
}
