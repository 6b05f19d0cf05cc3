import { useQuery } from "@tanstack/react-query";

/**
 * A value for a picker's `version` prop. The editor invalidates this query with every change, so
 * the picker reads again.
 */
export const useRevision = (slug: string) =>
  useQuery({
    queryKey: ["tree", slug, "revision"],
    queryFn: () => Date.now(),
    initialData: 0,
    staleTime: Infinity,
  }).data;
