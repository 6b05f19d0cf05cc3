import { useSearchParams } from "next/navigation";
import { useEffect, useState } from "react";
import { keepEditorAddress } from "@/components/shell/editor-address";
import { isTemporary } from "@/components/sync/temporary-ids";
import { throttle } from "@/components/sync/throttle";
import { reveal } from "../actions/reveal";
import { parametersOf, positiveIn } from "../model/filter";
import { OwnWrites } from "../model/own-writes";
import { currentOf } from "../model/selection";
import type { Store } from "../store/store";
import type { View } from "../store/view";

function parametersFor({ tree, locale, selection, filter }: View): Record<string, string> {
  const id = currentOf(selection);
  return {
    category: id === null || isTemporary(id) ? "" : String(id),
    locale: locale === tree.locales[0] ? "" : locale,
    ...parametersOf(filter),
  };
}

function withParameters(search: string, parameters: Record<string, string>): string {
  const all = new URLSearchParams(search);
  for (const [name, value] of Object.entries(parameters)) {
    if (value) all.set(name, value);
    else all.delete(name);
  }
  return all.size > 0 ? `?${all}` : "";
}

const inAddress = (name: string) => new URLSearchParams(location.search).get(name);

/** Keeps the selected category, the language and the filter in the URL, so that Back returns to them. */
export function useAddress(store: Store): void {
  const category = useSearchParams().get("category");
  const [writes] = useState(() => new OwnWrites<string | null>());

  useEffect(() => {
    // Next also reports the editor's own updates of the URL, a little later. Those must not select anything.
    if (writes.claim(category) || !category || category !== inAddress("category")) return;
    if (String(currentOf(store.view.selection)) === category) return;
    void store.holdKeys(reveal(store, [positiveIn(category) ?? NaN], { keepFilter: true }));
  }, [store, category, writes]);

  useEffect(() => {
    const page = location.pathname;
    const listening = new AbortController();
    /** Whether the details' sheet has an entry of its own in the browser's history, so that Back closes it. */
    let hasEntry = false;

    function write(how: "replaceState" | "pushState" = "replaceState") {
      if (location.pathname !== page || listening.signal.aborted) return;
      const parameters = parametersFor(store.view);
      if ((parameters.category || null) !== inAddress("category")) writes.add(parameters.category || null);
      const search = withParameters(location.search, { ...parameters, details: store.view.sheet ? "1" : "" });
      if (search !== location.search) history[how](null, "", page + search);
    }
    // Safari allows a page only 100 calls of `history.replaceState` in 30 seconds.
    const writeSoon = throttle(350, write);
    keepEditorAddress(store.view.tree.id, withParameters(location.search, { details: "" }));

    let before = store.view;
    const unsubscribe = store.subscribe(() => {
      const [was, now] = [before, store.view];
      before = now;
      if (now.sheet !== was.sheet) {
        if (hasEntry && !now.sheet) history.back();
        else write(now.sheet ? "pushState" : "replaceState");
        hasEntry = now.sheet;
      }
      const isSame = currentOf(now.selection) === currentOf(was.selection) && now.locale === was.locale;
      if (isSame && now.filter === was.filter) return;
      keepEditorAddress(now.tree.id, withParameters("", parametersFor(now)));
      writeSoon();
    });
    addEventListener(
      "popstate",
      () => {
        if (location.pathname !== page) return;
        hasEntry = false;
        // The entry before the sheet's may name an older selection.
        if (store.view.sheet && inAddress("details") === null) store.set({ sheet: false });
        else write();
      },
      listening,
    );
    // A link leaves the page before a throttled write would come.
    addEventListener("click", ({ target }) => target instanceof Element && target.closest("a") && write(), {
      capture: true,
      signal: listening.signal,
    });
    return () => {
      unsubscribe();
      listening.abort();
    };
  }, [store, writes]);
}
