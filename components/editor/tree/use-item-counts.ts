import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useRef } from "react";
import { useSettled } from "@/components/ui";
import type { ItemCount } from "@/lib/model/bulk";
import { useStore } from "../store/use-store";

const none = new Map<number, ItemCount>();
/** The counts of this many rows are kept on show, so that scrolling back finds them. */
const mostKept = 2_000;

/** The item counts of these rows, read once they have been in view for a moment. */
export function useItemCounts(ids: readonly number[]): ReadonlyMap<number, ItemCount> {
  const { api, view } = useStore();
  const wanted = useSettled(ids.slice(0, 200).join(), 100);
  const last = useRef(Promise.resolve(none));
  const { data = none } = useQuery({
    queryKey: ["tree", view.tree.slug, "item counts", wanted],
    // Counting a huge branch takes a while, and the server would go on with a request that was called off. So one
    // request waits for the other, and leaves the connections to the rows.
    queryFn({ signal }) {
      const reading = last.current.then(async (known) => {
        const read = signal.aborted ? [] : await api.itemCounts(wanted.split(",").map(Number));
        return new Map([...[...known].slice(-mostKept), ...read.map((count) => [count.id, count] as const)]);
      });
      last.current = reading.catch(() => none);
      return reading;
    },
    enabled: wanted !== "",
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return data;
}
