import { isTranslating } from "../model/filter";
import type { Store } from "../store/store";
import { leaveNaming } from "./naming";
import { toggleFilter } from "./search";

export function switchLanguage(store: Store, locale: string): void {
  const { tree, filter } = store.view;
  if (locale === store.view.locale || !tree.locales.includes(locale)) return;
  leaveNaming(store);
  if (isTranslating(filter) && locale === tree.locales[0]) toggleFilter(store, "untranslated");
  store.set({ locale });
  // Keys are held back until the names are read again: a rename begun now would start from the former language's name.
  void store.holdKeys(store.lists.ask({ spans: new Map() }).done);
}
