import type { Entry } from "../forest/entry";
import type { Content } from "./content";
import type { Node } from "./node";
import type { Fitted } from "./settings";
import { decoded, loosened } from "./spelling";

/** An entry of the file, with the category that it has matched so far. */
export interface Row {
  entry: Entry;
  content: Content;
  node: Node | undefined;
}

/**
 * Matches rows to the children of one parent by name and slug, trying the most reliable comparison first. Siblings with
 * the same name are paired in order.
 */
export function matchByName(rows: Row[], candidates: Node[], { plain, locales }: Fitted): void {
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
    [(row) => decoded(said(row).name ?? ""), (node) => decoded(name(node) ?? "")],
    [
      (row) => decoded(row.content.texts[first]?.name ?? said(row).name ?? ""),
      ({ stored }) => decoded(stored?.texts[first]?.name ?? ""),
    ],
    [(row) => said(row).slug, slug],
    [(row) => loosened(said(row).name ?? ""), (node) => loosened(name(node) ?? "")],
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
export function matchByDescendants(rows: Row[], candidates: Node[], byCode: Map<string, Node>): void {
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
