import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { explain, toast } from "@/components/ui";
import { createClient } from "@/lib/client";
import type { Item } from "@/lib/model/item";
import type { ItemFilter } from "@/lib/model/item-input";

/** The most items that "Select all" takes. They fit in one page of the API, and in one server action. */
export const mostSelected = 5_000;

const nothing: ReadonlyMap<number, Item> = new Map();

/**
 * The ticked items. So that no action reaches items out of sight, the selection is cleared when the filter changes,
 * and an item that leaves the list is deselected. Only "Select all" goes beyond the rows that are shown.
 */
export function useSelection(filter: ItemFilter, rows: readonly Item[] = []) {
  const under = JSON.stringify(filter);
  const listed = rows.map(({ id }) => id);
  const [state, setState] = useState({ under, listed, items: nothing });
  if (state.under !== under) setState({ under, listed, items: nothing });
  else if (String(state.listed) !== String(listed)) {
    const items = new Map(state.items);
    const staying = new Set(listed);
    for (const id of state.listed) if (!staying.has(id)) items.delete(id);
    setState({ under, listed, items });
  }

  function select(items: Item[], on: boolean) {
    const next = new Map(state.items);
    for (const item of items) {
      if (on) next.set(item.id, item);
      else next.delete(item.id);
    }
    setState({ ...state, items: next });
  }
  const selectAll = useMutation({
    mutationFn: (asked: ItemFilter) => createClient().items.list({ ...asked, limit: mostSelected }),
    // The filter may have changed, or the selection been cleared, while the answer was on its way.
    onSuccess: ({ data }, asked) =>
      setState((now) =>
        now.under === JSON.stringify(asked) && now.items.size
          ? { ...now, items: new Map(data.map((item) => [item.id, item])) }
          : now,
      ),
    onError: (error) => toast(explain(error), { tone: "error" }),
  });
  return {
    selected: state.items,
    select,
    selectAll,
    clear: () => setState((now) => ({ ...now, items: nothing })),
  };
}
