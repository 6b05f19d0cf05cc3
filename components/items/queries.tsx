import { useQuery } from "@tanstack/react-query";
import { Skeleton, usePages } from "@/components/ui";
import { createClient } from "@/lib/client";
import type { ItemFilter, ItemQuery } from "@/lib/model/item-input";

export const useItems = (query: ItemQuery, options?: { steady: boolean }) =>
  usePages(["items", "list", query], (page) => createClient().items.list({ ...query, ...page }), options);

export const useItemCount = (filter: ItemFilter) =>
  useQuery({
    queryKey: ["items", "count", filter],
    queryFn: ({ signal }) => createClient().items.count({ ...filter, signal }),
  });

/** The number of items that match a filter. It is read separately, with a placeholder until it arrives. */
export function Count({ filter }: { filter: ItemFilter }) {
  const { data, isPending } = useItemCount(filter);
  return isPending ? (
    <Skeleton className="h-3 w-2" />
  ) : (
    <span className="tabular-nums">{data?.toLocaleString("en") ?? "?"}</span>
  );
}
