import { recall } from "@/components/ui/storage";
import type { Tree } from "@/lib/model/answers";
import { onName, usualColumns } from "../model/columns";
import { criteriaIn, filterOf } from "../model/filter";
import { nothing } from "../model/selection";
import type { Layout, State } from "../store/state";

export const storageKey = (what: "open" | "layout", tree: Tree) => `${what}:${tree.id}`;

export const localeIn = ({ locales }: Tree, wanted: unknown) =>
  locales.find((locale) => locale === wanted) ?? locales[0] ?? "en";

/** The editor's initial state: the language and filter from the URL, and the rest from the last visit. */
export function rememberedState(tree: Tree, address: URLSearchParams): State {
  const locale = localeIn(tree, address.get("locale"));
  const [layout] = recall<Partial<Layout>>("localStorage", storageKey("layout", tree));
  return {
    tree,
    locale,
    open: new Set(recall<number>("localStorage", storageKey("open", tree))),
    filter: filterOf(criteriaIn(address), tree, locale),
    toggledInSearch: new Set(),
    layout: { isTable: false, columns: usualColumns(tree), widths: {}, counts: false, ...layout },
    selection: nothing,
    picking: false,
    cursor: onName,
    editingCell: null,
    copiedRange: null,
    carried: null,
    naming: null,
    typed: "",
    typingParent: false,
    uploads: 0,
    clip: null,
    dialog: null,
    menu: null,
    sheet: address.has("details"),
    scrollTo: null,
    focusOn: { part: "tree" },
    announcement: null,
  };
}
