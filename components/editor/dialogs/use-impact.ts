import { useQuery } from "@tanstack/react-query";
import { isTemporary } from "@/components/sync/temporary-ids";
import { useStore } from "../store/use-store";

/** What deleting or merging these categories would touch. It follows changes while the dialog is open. */
export function useImpact(ids: readonly number[]) {
  const { api, view } = useStore();
  return useQuery({
    queryKey: ["tree", view.tree.slug, "impact", ids],
    queryFn: ({ signal }) => api.impact(ids, { signal }),
    enabled: !ids.some(isTemporary),
    gcTime: 0,
  });
}
