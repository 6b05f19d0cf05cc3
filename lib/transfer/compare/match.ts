import type { Entry, Forest } from "../forest/entry";
import { quoted, type Warnings } from "../problems";
import type { Content } from "./content";
import { Node, type StoredTree } from "./node";
import { outsideFinder } from "./outside";
import type { Fitted } from "./settings";

/** The categories that the file lists under each parent, in its order. */
export type Listing = Map<Node, Node[]>;

interface Row {
  entry: Entry;
  content: Content;
  node: Node | undefined;
}

interface Matching {
  tree: StoredTree;
  settings: Fitted;
  contentOf: (entry: Entry) => Content;
  /** Whether categories that the tree already has are moved to where the file puts them. */
  placed: boolean;
  warnings: Warnings;
  /** Called with each entry and the node that it matched or created. */
  onMatch?: (entry: Entry, node: Node) => void;
}

/** Finds each entry in the tree by its code, or else by its whole path, and never by its name alone. */
export function match(
  forest: Forest,
  { tree, settings, contentOf, placed, warnings, onMatch }: Matching,
): Listing {
  const byCode = new Map<string, Node>();
  for (const node of tree.nodes) if (node.stored?.code) byCode.set(node.stored.code, node);
  const spokenFor = new Set(
    byCode.size > 0 ? forest.entries.flatMap(({ code }) => byCode.get(code) ?? []) : [],
  );
  const listing: Listing = new Map();
  const strays = new Set<Entry>();

  const visit = (entries: Entry[], parent: Node) => {
    const rows = entries.map((entry): Row => ({
      entry,
      content: contentOf(entry),
      node: byCode.get(entry.code),
    }));
    if (parent.children) {
      const candidates = parent.children.filter((node) => !spokenFor.has(node) && !node.content);
      matchByName(rows, candidates, settings);
      if (settings.plain !== settings.locales[0] && spokenFor.size > 0)
        matchByDescendants(rows, candidates, byCode);
    }
    for (const { entry, content, node: found } of rows) {
      // A product list may give a category by its code.
      const coded =
        forest.items && !entry.parent && !entry.children ? byCode.get(entry.name ?? "") : undefined;
      const node = found ?? coded ?? new Node();
      if (!node.stored) node.fate = "new";
      else if (node.stored.code && entry.code && node.stored.code !== entry.code) {
        const codes = `${quoted(entry.code)} replaces ${quoted(node.stored.code)}`;
        warnings.add(entry.line, `The code ${codes}, which the category at this path had`);
      }
      // An existing category that is only a segment of another row's path gets no content, so the import does not edit
      // it.
      node.content = node.stored && !entry.row ? { texts: {} } : content;
      node.line = entry.line;
      const under = placed && !strays.has(entry) ? parent : (node.was ?? parent);
      const siblings = listing.get(under);
      if (siblings) siblings.push(node);
      else listing.set(under, [node]);
      onMatch?.(entry, node);
      if (entry.children) visit(entry.children, node);
      // Release the row for garbage collection, which matters in a file of a million rows.
      entry.row = undefined;
    }
  };

  const parentByCode = (code: string) =>
    forest.hasPrivateIds && /^\d+$/.test(code) ? undefined : byCode.get(code);
  const findOutside = outsideFinder(tree, parentByCode, settings);
  const groups = new Map<Node, Entry[]>();
  for (const root of forest.roots) {
    const parent = root.outside === undefined ? tree.top : findOutside(root.outside);
    if (!parent) {
      strays.add(root);
      const outcome = byCode.get(root.code)?.stored?.depth
        ? "category stays where it is"
        : "row is at the top level";
      warnings.add(root.line, `The parent ${quoted(root.outside ?? "")} is unknown, so this ${outcome}`);
    }
    const group = groups.get(parent ?? tree.top);
    if (group) group.push(root);
    else groups.set(parent ?? tree.top, [root]);
  }
  for (const [parent, roots] of groups) visit(roots, parent);
  return listing;
}

/**
 * Matches rows to the children of one parent by name and slug, trying the most reliable comparison first. Siblings with
 * the same name are paired in order.
 */
function matchByName(rows: Row[], candidates: Node[], { plain, locales }: Fitted): void {
  const [first] = locales;
  const [sample] = rows;
  const locale = [plain, ...locales].find((one) => sample?.content.texts[one]?.name) ?? plain;
  const said = ({ content }: Row) => content.texts[locale] ?? {};
  const name = ({ stored }: Node) => stored?.texts[locale]?.name ?? stored?.texts[first]?.name;
  const slug = ({ stored }: Node) => stored?.texts[locale]?.slug ?? stored?.texts[first]?.slug;
  type Key = string | null | undefined;
  const signs: [(row: Row) => Key, (node: Node) => Key][] = [
    [
      (row) => said(row).slug && `${said(row).name}\0${said(row).slug}`,
      (node) => `${name(node)}\0${slug(node)}`,
    ],
    [(row) => said(row).name, name],
    [(row) => row.content.texts[first]?.name ?? said(row).name, ({ stored }) => stored?.texts[first]?.name],
    [(row) => said(row).slug, slug],
    [(row) => said(row).name?.toLowerCase(), (node) => name(node)?.toLowerCase()],
  ];

  const taken = new Set<Node>();
  for (const [keyOfRow, keyOfNode] of signs) {
    const open = rows.filter((row) => !row.node && keyOfRow(row));
    if (open.length === 0 || taken.size === candidates.length) continue;
    const byKey = new Map<Key, Node[]>();
    for (const node of candidates.toReversed()) {
      if (!taken.has(node) && !byKey.get(keyOfNode(node))?.push(node)) byKey.set(keyOfNode(node), [node]);
    }
    for (const row of open) {
      const alike = byKey.get(keyOfRow(row)) ?? [];
      const isFree = (node: Node | undefined) => node !== undefined && !taken.has(node);
      row.node = (row.entry.twin === undefined ? alike : [alike.at(-row.entry.twin)]).findLast(isFree);
      if (row.node) taken.add(row.node);
    }
  }
}

/** Matches a row whose translated name the tree does not have yet, by finding its descendants through their codes. */
function matchByDescendants(rows: Row[], candidates: Node[], byCode: Map<string, Node>): void {
  const free = new Set(candidates);
  for (const { node } of rows) if (node) free.delete(node);
  const holderOf = ({ children = [] }: Entry): Node | undefined => {
    for (const child of children) {
      const node = byCode.get(child.code) ?? holderOf(child);
      if (node) return node.was;
    }
    return undefined;
  };
  for (const row of rows) {
    const holder = row.node || row.entry.code !== "" ? undefined : holderOf(row.entry);
    if (holder && free.delete(holder)) row.node = holder;
  }
}
