import { useSearchParams } from "next/navigation";
import { useEffect, useSyncExternalStore } from "react";
import type { ItemFilter } from "@/lib/model/item-input";
import { parseScope } from "@/lib/model/item-scope";

interface State extends Omit<ItemFilter, "keys"> {
  /** The item that is open. */
  item?: number;
}

/**
 * The query string that was last written, kept until Next reports a new URL. Next does that in a transition,
 * which can be delayed.
 */
let ahead: string | undefined;
const listeners = new Set<() => void>();

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function setAhead(search: string | undefined): void {
  ahead = search;
  for (const listener of listeners) listener();
}

function update(values: State): void {
  const params = new URLSearchParams(ahead ?? location.search);
  const before = String(params);
  for (const [name, value] of Object.entries(values)) {
    params.delete(name);
    for (const each of [value || []].flat()) params.append(name, String(each));
  }
  if (String(params) === before) return;
  setAhead(String(params));
  history.replaceState(
    null,
    "",
    params.size ? `?${String(params).replaceAll("%3A", ":")}` : location.pathname,
  );
}

/**
 * Drops `ahead` when Next reports a new URL or the page is left, so that Next's URL counts again. The
 * page calls this once.
 */
export function useAddressReports(): void {
  const reported = String(useSearchParams());
  useEffect(() => () => setAhead(undefined), [reported]);
}

/** The filter and the open item live in the address, so that a list can be linked to and survives a reload. */
export function useAddress() {
  const reported = useSearchParams();
  const written = useSyncExternalStore(
    subscribe,
    () => ahead,
    () => undefined,
  );
  const params = written === undefined ? reported : new URLSearchParams(written);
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
