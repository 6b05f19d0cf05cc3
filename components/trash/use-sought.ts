import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { createClient, type TrashEntry } from "@/lib/client";
import { useTrashedPath } from "./branch";

/**
 * The category that the address names: the way down to it, and its branch's entry if that is not among those `listed`
 * so far.
 */
export function useSought(slug: string, listed: TrashEntry[] | undefined) {
  const path = useTrashedPath(slug, Number(useSearchParams().get("category")) || undefined);
  // A query keeps its last answer after it has failed, as this one does once the branch is restored or erased.
  const trail = (!path.error && path.data) || [];
  const id = trail[0]?.id;
  const isUnlisted = id !== undefined && listed !== undefined && !listed.some((entry) => entry.id === id);
  const { data } = useQuery({
    queryKey: ["tree", slug, "trash entry", id],
    queryFn: ({ signal }) => createClient().tree(slug).trashed({ id, signal }),
    enabled: isUnlisted,
  });
  return { trail, unlisted: (isUnlisted && data?.data) || [], error: path.data ? null : path.error };
}
