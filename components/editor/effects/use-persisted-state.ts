import { useSearchParams } from "next/navigation";
import { useEffect, useState } from "react";
import { keep, recall } from "@/components/sync/storage";
import { isTemporary } from "@/components/sync/temporary-ids";
import { throttle } from "@/components/sync/throttle";
import type { Tree } from "@/lib/model/answers";
import { reveal } from "../actions/reveal";
import { OwnWrites } from "../model/own-writes";
import { currentOf, nothing } from "../model/selection";
import type { State } from "../store/state";
import type { Store } from "../store/store";

const openKey = (tree: Tree) => `open:${tree.id}`;

/** The editor's initial state, with the language from the URL and the open branches from the last visit. */
export function rememberedState(tree: Tree, address: URLSearchParams): State {
  return {
    tree,
    locale: localeIn(tree, address.get("locale")),
    open: new Set(recall<number>("localStorage", openKey(tree))),
    filter: null,
    toggledInSearch: new Set(),
    selection: nothing,
    naming: null,
    typed: "",
    typingParent: false,
    uploads: 0,
    clip: null,
    dialog: null,
    menu: null,
    sheet: false,
    scrollTo: null,
    focusOn: { part: "tree" },
    announcement: null,
  };
}

export const localeIn = ({ locales }: Tree, wanted: string | null) =>
  locales.find((locale) => locale === wanted) ?? locales[0] ?? "en";

/** Keeps the selected category and the language in the address, and the open branches in the browser. */
export function usePersistedState(store: Store): void {
  const category = useSearchParams().get("category");
  const [writes] = useState(() => new OwnWrites<string | null>());

  useEffect(() => {
    // Next also reports the editor's own updates of the URL, a little later. Those must not select anything.
    const current = new URLSearchParams(location.search).get("category");
    if (writes.claim(category) || !category || category !== current) return;
    void store.holdKeys(
      reveal(store, [/^[1-9]\d*$/.test(category) && Number(category) < 2 ** 31 ? Number(category) : NaN]),
    );
  }, [store, category, writes]);

  useEffect(() => {
    const page = location.pathname;
    // Safari allows a page only 100 calls of `history.replaceState` in 30 seconds.
    const writeAddress = throttle(350, () => {
      if (location.pathname !== page) return;
      const { tree, locale, selection } = store.view;
      const address = new URL(location.href);
      const put = (name: string, value: string | null) =>
        value ? address.searchParams.set(name, value) : address.searchParams.delete(name);
      const id = currentOf(selection);
      const selected = id === null || isTemporary(id) ? null : String(id);
      if (selected !== address.searchParams.get("category")) writes.add(selected);
      put("category", selected);
      put("locale", locale === tree.locales[0] ? null : locale);
      if (address.href !== location.href) history.replaceState(null, "", address);
    });
    const keepOpen = () => {
      const stored = [...store.view.open].filter((id) => !isTemporary(id));
      keep("localStorage", openKey(store.view.tree), stored);
    };
    const keepOpenSoon = throttle(1_000, keepOpen);

    let before = store.view;
    const unsubscribe = store.subscribe(() => {
      const [was, now] = [before, store.view];
      before = now;
      if (currentOf(now.selection) !== currentOf(was.selection) || now.locale !== was.locale) writeAddress();
      if (now.open !== was.open) keepOpenSoon();
    });
    addEventListener("pagehide", keepOpen);
    return () => {
      unsubscribe();
      removeEventListener("pagehide", keepOpen);
    };
  }, [store, writes]);
}
