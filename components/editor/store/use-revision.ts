import { useQuery } from "@tanstack/react-query";

/** A picker's `version`. The editor invalidates this key with every change, so the picker reads again. */
export const useRevision = (slug: string) =>
  useQuery({
    queryKey: ["tree", slug, "revision"],
    queryFn: () => Date.now(),
    initialData: 0,
    staleTime: Infinity,
  }).data;
