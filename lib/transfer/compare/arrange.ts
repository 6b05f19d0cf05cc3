import { limits } from "@/lib/model/limits";
import { quoted, refusalAt } from "../problems";
import { tooDeep } from "../size";
import type { LeftOut } from "./left-out";
import { longestRising } from "./longest-rising";
import type { Listing, Node, StoredTree } from "./node";

interface Rules {
  mirror: boolean;
  leftOut: LeftOut;
  /** Whether the file's moves are added to those made in the tree since it was exported. */
  isMerged: boolean;
  nameOf: (node: Node) => string;
}

/**
 * Gives every node the parent, children and `fate` that it has after the import. A new or moved node goes before the
 * next sibling in the file that stays in place, or else last. In mirror mode, categories that the file lacks are
 * removed.
 */
export function arrange(tree: StoredTree, listing: Listing, rules: Rules): void {
  const { mirror, leftOut } = rules;
  for (const [parent, listed] of listing) {
    const present = listed.filter(({ was }) => was === parent);
    const inOrder = mirror ? longestRising(present, ({ stored }) => stored?.lft ?? 0) : present;
    const staying = new Set(leftOut.has("moves") ? present : inOrder);
    leftOut.counts.moves += staying.size - inOrder.length;
    for (const node of listed) {
      node.parent = parent;
      if (node.stored && !staying.has(node)) node.fate = "moved";
    }
  }
  for (const { fate, was } of tree.nodes)
    if (fate === "moved" && was && !listing.has(was)) listing.set(was, []);
  for (const [parent, listed] of listing) parent.children = merged(parent.children ?? [], listed);

  for (const [parent, [first]] of listing) if (first) checkAncestry(parent, first, rules);
  if (mirror) markRemovals(tree, listing, leftOut);
}

/** A category that the file lacks is removed, unless it still holds one that the file has. */
function markRemovals({ nodes }: StoredTree, listing: Listing, leftOut: LeftOut): void {
  const keep = (start: Node | undefined) => {
    for (let node = start; node?.fate === "removed"; node = node.parent) node.fate = "same";
  };
  for (const node of nodes) if (!node.content) node.fate = "removed";
  for (const node of nodes) if (node.content) keep(node.parent);
  for (const [parent, listed] of listing) if (listed.length > 0) keep(parent);
  if (!leftOut.has("removals")) return;
  for (const node of nodes.filter(({ fate }) => fate === "removed")) {
    node.fate = "same";
    leftOut.counts.removals++;
  }
}

function merged(present: Node[], listed: Node[]): Node[] {
  if (present.length === 0) return listed;
  const before = new Map<Node, Node[]>();
  let waiting: Node[] = [];
  for (const node of listed) {
    if (node.fate !== "same") waiting.push(node);
    else if (waiting.length > 0) {
      before.set(node, waiting);
      waiting = [];
    }
  }
  return present
    .filter(({ fate }) => fate !== "moved")
    .flatMap((node) => before.get(node)?.concat(node) ?? node)
    .concat(waiting);
}

/**
 * Refuses a cycle or too many levels. The file alone has no cycle, but combined with the existing tree it can form one.
 */
function checkAncestry(parent: Node, child: Node, { nameOf, isMerged }: Rules): void {
  const passed: Node[] = [];
  for (let node: Node | undefined = parent; node; node = node.parent) {
    if (passed.push(node) <= limits.levels) continue;
    const culprit = passed.find((one, i) => one.fate === "moved" && passed.includes(one, i + 1));
    if (!culprit) throw refusalAt(child.line, tooDeep, "too_large");
    const name = quoted(nameOf(culprit));
    const message =
      isMerged && culprit.parent
        ? `${name} can't go inside ${quoted(nameOf(culprit.parent))}, which would be part of it. Check what was moved in the tree since the export`
        : `${name} can't go inside a category that is part of it`;
    throw refusalAt(culprit.line, message, "cycle");
  }
}
