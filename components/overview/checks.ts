import { createClient, type FindingInstance, type Item, type Tree } from "@/lib/client";
import { type FindingKind, findingKinds, findingTitle, hasThreshold, thresholds } from "@/lib/model/findings";
import { languageName } from "@/lib/model/language-name";
import { counted } from "@/lib/model/text";
import type { useAddress } from "./address";
import type { Choice } from "./use-choices";

/** One line under a check: a place in the tree, or an item. */
export interface Entry {
  /** What it is dismissed by. */
  key: string;
  ancestors: string[];
  name: string;
  note?: string;
  href: string;
}

export interface Result {
  applies: boolean;
  /** Without the dismissed entries. */
  count: number;
  first: Entry[];
  dismissed: Entry[];
}

/** One heading of the list: a kind of finding, for one language if it is about translations. */
export interface Check {
  id: string;
  title: string;
  description: string;
  threshold?: { label: string; value: number; usual: number; most: number };
  /** Where all of its entries are shown. */
  all: { page: string; href: string };
  /** What its result depends on, besides the tree and the dismissed entries. */
  question: unknown[];
  read: (dismissed: string[], signal: AbortSignal) => Promise<Result>;
}

type Address = ReturnType<typeof useAddress>;

const descriptions: Record<FindingKind, string> = {
  "same-name": "Children of one parent with the same name, ignoring case and accents.",
  "named-as-ancestor": "Categories with the name of one above them.",
  "empty-leaf": "Categories with no children and no items.",
  "only-child": "Categories that have a parent and no siblings.",
  wide: "Lists that are long to look through.",
  deep: "Branches that take many steps to reach.",
  untranslated: "Categories that have no name in this language.",
};

const notes: Partial<Record<FindingKind, (size: number) => string>> = {
  "same-name": (size) => counted(size, "sibling"),
  wide: (size) => counted(size, "child", "children"),
  deep: (size) => `down to level ${size}`,
};

const thresholdLabels = { wide: "Most children", deep: "Most levels" };

/** All that the page looks for in a tree, in the order of the list. */
export function checksOf(tree: Tree, address: Address, choiceOf: (id: string) => Choice): Check[] {
  return [
    ...findingKinds.flatMap((kind) =>
      kind === "untranslated"
        ? tree.locales.slice(1).map((locale) => translationCheck(tree, address, locale))
        : categoryCheck(tree, address, kind, { threshold: choiceOf(kind).threshold }),
    ),
    itemCheck(tree),
  ];
}

function categoryCheck(
  { slug }: Tree,
  { editorHref, locale: shown }: Address,
  kind: FindingKind,
  { threshold: chosen, locale = shown }: { threshold?: number; locale?: string },
): Check {
  const threshold = hasThreshold(kind)
    ? { ...thresholds[kind], label: thresholdLabels[kind], value: chosen ?? thresholds[kind].usual }
    : undefined;
  const question = { threshold: threshold?.value, locale };
  const entryOf = ({ id, ids, names, size }: FindingInstance): Entry => ({
    key: String(id),
    ancestors: names.slice(0, -1),
    name: names.at(-1) ?? "",
    note: notes[kind]?.(size),
    href: editorHref({ ids: ids.join(), locale }),
  });
  return {
    id: kind,
    title: findingTitle(kind, threshold?.value),
    description: descriptions[kind],
    threshold,
    all: { page: "the editor", href: editorHref({ finding: kind, ...question }) },
    question: [question],
    async read(keys, signal) {
      const tree = createClient().tree(slug);
      const found = await tree.findings(kind, { ...question, dismissed: keys.map(Number), signal });
      return { ...found, first: found.first.map(entryOf), dismissed: found.dismissed.map(entryOf) };
    },
  };
}

const translationCheck = (tree: Tree, address: Address, locale: string): Check => ({
  ...categoryCheck(tree, address, "untranslated", { locale }),
  id: `untranslated ${locale}`,
  title: `${findingTitle("untranslated")}: ${languageName(locale)}`,
  all: { page: "the editor", href: address.editorHref({ locale, only: "untranslated" }) },
});

/** It asks what the Items page asks, so the two agree. */
function itemCheck({ slug }: Tree): Check {
  const href = `/items?unlinkedIn=${slug}`;
  const entryOf = ({ id, key, title }: Item): Entry => ({
    key,
    ancestors: [],
    name: title,
    note: key,
    href: `${href}&item=${id}`,
  });
  return {
    id: "items",
    title: "Items with no category",
    description: "Items that are linked to no category of this tree.",
    all: { page: "the list of items", href },
    question: [],
    async read(keys, signal) {
      const { items } = createClient();
      const filter = { unlinkedIn: slug, signal };
      const count = await items.count(filter);
      // A list that finds nothing would go through all the links a second time.
      if (count === 0) return { applies: true, count, first: [], dismissed: [] };
      const [first, dismissed] = await Promise.all([
        items.list({ ...filter, limit: Math.min(count, 100 + keys.length) }),
        keys.length > 0 ? items.list({ ...filter, keys, limit: keys.length }) : { data: [] },
      ]);
      return {
        applies: true,
        count: count - dismissed.data.length,
        first: first.data.filter(({ key }) => !keys.includes(key)).map(entryOf),
        dismissed: dismissed.data.map(entryOf),
      };
    },
  };
}
