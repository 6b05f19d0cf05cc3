import { useSearchParams } from "next/navigation";
import { useTree } from "@/components/shell/tree-context";
import type { Measure } from "@/lib/model/sizes";

/** What the page shows. Each value is absent at its default. */
interface Address {
  /** The top of the branch that is zoomed into. */
  category?: number;
  /** How many of its largest children are left out. */
  skip?: number;
  by?: Exclude<Measure, "categories">;
  view?: "table";
  locale?: string;
}

type Parameters = Record<string, string | number | undefined>;

function hrefOf(path: string, parameters: Parameters): string {
  const given = Object.entries(parameters).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return given.length ? `${path}?${String(new URLSearchParams(given)).replaceAll("%2C", ",")}` : path;
}

const wholeNumber = (text: string | null) =>
  text !== null && /^[1-9]\d*$/.test(text) && Number(text) < 2 ** 31 ? Number(text) : undefined;

/** The page's state lives in its address, so that it can be linked to and Back undoes a zoom. */
export function useAddress() {
  const { slug, locales } = useTree();
  const search = useSearchParams();
  const address: Address = {
    category: wholeNumber(search.get("category")),
    skip: wholeNumber(search.get("skip")),
    by: search.get("by") === "items" ? "items" : undefined,
    view: search.get("view") === "table" ? "table" : undefined,
    locale: locales.slice(1).find((locale) => locale === search.get("locale")),
  };
  const hrefWith = (changes: Address) => hrefOf(`/trees/${slug}/overview`, { ...address, ...changes });
  return {
    ...address,
    hrefWith,
    zoomHref: (category: number | undefined, skip?: number) => hrefWith({ category, skip }),
    /** The editor, in the language that this page shows unless the parameters name another. */
    editorHref: (parameters: Parameters) =>
      hrefOf(`/trees/${slug}`, { ...parameters, locale: parameters.locale ?? address.locale }),
  };
}

/** Goes to another address of this page. Next's router would first ask the server, which has nothing to add. */
export function go(href: string): void {
  if (href !== location.pathname + location.search) history.pushState(null, "", href);
}
