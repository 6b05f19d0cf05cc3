import type { Entry, Forest } from "../forest/entry";
import { quoted, type Warnings } from "../problems";
import type { Content } from "./content";
import type { OwnExport } from "./edited/merge";
import { holdDependentMoves } from "./held";
import type { LeftOut } from "./left-out";
import { matchByDescendants, matchByName, type Row } from "./match-siblings";
import { type Listing, Node, type StoredTree } from "./node";
import { outsideFinder } from "./outside";
import type { Fitted } from "./settings";

interface Matching {
  tree: StoredTree;
  settings: Fitted;
  contentOf: (entry: Entry) => Content;
  /** Whether categories that the tree already has are moved to where the file puts them. */
  placed: boolean;
  own: OwnExport | undefined;
  leftOut: LeftOut;
  warnings: Warnings;
  /** Called with each entry and the node that it matched or created. */
  onMatch?: (entry: Entry, node: Node) => void;
}

/**
 * Finds each entry in the tree: by its id in the tree's own export, by its code, or else by its whole path, and never
 * by its name alone.
 */
export function match(forest: Forest, matching: Matching): Listing {
  const { tree, settings, contentOf, placed, own, leftOut, warnings, onMatch } = matching;
  const spokenFor = new Set<Node>();
  for (const { node } of own?.rows.values() ?? []) if (node) spokenFor.add(node);
  const isAllById = own?.rows.size === forest.entries.length && forest.roots.length === 0;
  const byCode = byCodes(isAllById ? [] : tree.nodes);
  // A category that a row has by its id may be handing its code to another row.
  const unclaimed = own ? byCodes(tree.nodes.filter((node) => !spokenFor.has(node))) : byCode;
  const find = (entry: Entry) => own?.rows.get(entry)?.node ?? unclaimed.get(entry.code);
  for (const entry of unclaimed.size > 0 ? forest.entries : []) {
    const node = find(entry);
    if (node) spokenFor.add(node);
  }
  const listing: Listing = new Map();
  const strays = new Set<Entry>();
  const held: Node[] = [];

  /** Lists a node under the parent that it is to have. One that the file would move, but may not, is not listed. */
  const place = (entry: Entry, node: Node, parent: Node | undefined) => {
    const under = placed && !strays.has(entry) ? parent : (node.was ?? parent);
    if (node.was && under !== node.was) {
      const isLeftOut = under ? leftOut.has("moves") : leftOut.has("new");
      if (isLeftOut) leftOut.counts.moves++;
      if (!under) held.push(node);
      if (!under || isLeftOut || own?.mayMove(entry, under) === false) {
        if (!listing.has(node.was)) listing.set(node.was, []);
        return;
      }
    }
    if (under && !listing.get(under)?.push(node)) listing.set(under, [node]);
  };

  const fill = ({ entry, content }: Row, node: Node) => {
    if (own?.uncoded.has(entry)) content.code = null;
    if (leftOut.textsOnly) delete content.code;
    if (!node.stored) node.fate = "new";
    else if (node.stored.code && content.code && node.stored.code !== content.code && !own?.rows.has(entry)) {
      const codes = `${quoted(content.code)} replaces ${quoted(node.stored.code)}`;
      warnings.add(entry.line, `The code ${codes}, which the category at this path had`);
    }
    // The empty cells of a row that was added to an export say nothing of a category that a colleague added.
    if (node.stored && own?.conflicts && !own.rows.has(entry)) withoutClearing(content);
    // An existing category that is only a segment of another row's path gets no content, so the import does not edit
    // it.
    node.content = node.stored && !entry.row ? { texts: {} } : content;
    node.line = entry.line;
  };

  /** `parent` is undefined below a row that is left out, where only an id or a code can find a category. */
  const visit = (entries: Entry[], parent: Node | undefined) => {
    const rows = entries.map((entry): Row => ({ entry, content: contentOf(entry), node: find(entry) }));
    if (parent?.children && rows.some(({ node }) => !node)) {
      const candidates = parent.children.filter((node) => !spokenFor.has(node) && !node.content);
      matchByName(rows, candidates, settings);
      if (settings.plain !== settings.locales[0] && spokenFor.size > 0)
        matchByDescendants(rows, candidates, byCode);
    }
    for (const row of rows) {
      const { entry } = row;
      // A product list may give a category by its code.
      const coded =
        forest.items && !entry.parent && !entry.children ? byCode.get(entry.name ?? "") : undefined;
      const node = row.node ?? coded ?? (parent && !leftOut.has("new") ? new Node() : undefined);
      if (node) {
        fill(row, node);
        place(entry, node, parent);
        onMatch?.(entry, node);
      } else leftOut.addUnmatched(entry);
      if (entry.children) visit(entry.children, node);
      // Release the row for garbage collection, which matters in a file of a million rows.
      entry.row = undefined;
    }
  };

  const parentByCode = (code: string) =>
    forest.hasPrivateIds && /^\d+$/.test(code) ? undefined : byCode.get(code);
  const findOutside = outsideFinder(tree, parentByCode, settings);
  const groups = own?.groups ?? new Map<Node | undefined, Entry[]>();
  for (const root of forest.roots) {
    const parent = root.outside === undefined ? tree.top : findOutside(root.outside);
    if (!parent) strays.add(root);
    // In an edited export, an unknown path is one that has changed since, as an unknown id is.
    const under = parent ?? (own?.conflicts ? undefined : tree.top);
    if (!parent && !leftOut.textsOnly && (find(root) || !leftOut.has("new"))) {
      const fate = under ? "row is at the top level" : "row was left out";
      const outcome = find(root)?.stored?.depth ? "category stays where it is" : fate;
      warnings.add(root.line, `The parent ${quoted(root.outside ?? "")} is unknown, so this ${outcome}`);
    }
    if (!groups.get(under)?.push(root)) groups.set(under, [root]);
  }
  for (const [parent, roots] of groups) visit(roots, parent);
  groups.clear();
  leftOut.counts.moves += holdDependentMoves(listing, held);
  return listing;
}

function withoutClearing(content: Content): void {
  const filled = <T extends object>(values: T) =>
    Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null)) as T;
  for (const [locale, text] of Object.entries(content.texts)) content.texts[locale] = filled(text);
  content.fields &&= filled(content.fields);
}

function byCodes(nodes: Node[]): Map<string, Node> {
  const byCode = new Map<string, Node>();
  for (const node of nodes) if (node.stored?.code) byCode.set(node.stored.code, node);
  return byCode;
}
