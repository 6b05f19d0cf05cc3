import { useSearchParams } from "next/navigation";
import type { ItemFilter } from "@/lib/items/input";
import { parseScope } from "@/lib/items/scope";

interface State extends Omit<ItemFilter, "keys"> {
  /** The item that is open. */
  item?: number;
}

function update(values: State): void {
  const params = new URLSearchParams(location.search);
  for (const [name, value] of Object.entries(values)) {
    params.delete(name);
    for (const each of [value || []].flat()) params.append(name, String(each));
  }
  history.replaceState(
    null,
    "",
    params.size ? `?${String(params).replaceAll("%3A", ":")}` : location.pathname,
  );
}

/** The filter and the open item live in the address, so that a list can be linked to and survives a reload. */
export function useAddress() {
  const params = useSearchParams();
  const scopes = params.getAll("in").filter(parseScope);
  const filter: ItemFilter = {
    q: params.get("q") || undefined,
    type: params.get("type") || undefined,
    in: scopes.length ? scopes : undefined,
    unlinked: params.get("unlinked") === "true" || undefined,
    unlinkedIn: params.get("unlinkedIn") || undefined,
  };
  return { filter, item: Number(params.get("item")) || undefined, update };
}

export const noFilter: State = { q: "", type: "", in: [], unlinked: false, unlinkedIn: "" };
