import { limits } from "@/lib/model/limits";
import { quoted, refusalAt } from "../problems";
import { tooDeep } from "../size";
import { longestRising } from "./longest-rising";
import type { Listing } from "./match";
import type { Node, StoredTree } from "./node";

/**
 * Gives every node its parent, its children and its fate after the import. What arrives in a list goes before
 * the next sibling that the file has and that stays, or else last. In a mirror, what the file lacks is removed.
 */
export function arrange(
  tree: StoredTree,
  listing: Listing,
  mirror: boolean,
  nameOf: (node: Node) => string,
): void {
  for (const [parent, listed] of listing) {
    const present = listed.filter(({ was }) => was === parent);
    const staying = new Set(mirror ? longestRising(present, ({ stored }) => stored?.lft ?? 0) : present);
    for (const node of listed) {
      node.parent = parent;
      if (node.stored && !staying.has(node)) node.fate = "moved";
    }
  }
  for (const { fate, was } of tree.nodes)
    if (fate === "moved" && was && !listing.has(was)) listing.set(was, []);
  for (const [parent, listed] of listing) parent.children = merged(parent.children ?? [], listed);

  for (const [parent, [first]] of listing) if (first) checkAncestry(parent, first, nameOf);
  if (!mirror) return;
  for (const node of tree.nodes) if (!node.content) node.fate = "removed";
  for (const [parent, listed] of listing) {
    for (let node = listed.length > 0 ? parent : undefined; node?.fate === "removed"; node = node.parent)
      node.fate = "same";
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

/** The file has no cycle of its own, but with the tree around it there can be one, or too many levels. */
function checkAncestry(parent: Node, child: Node, nameOf: (node: Node) => string): void {
  const passed: Node[] = [];
  for (let node: Node | undefined = parent; node; node = node.parent) {
    if (passed.push(node) <= limits.levels) continue;
    const culprit = passed.find((one, i) => one.fate === "moved" && passed.includes(one, i + 1));
    if (!culprit) throw refusalAt(child.line, tooDeep, "too_large");
    throw refusalAt(
      culprit.line,
      `${quoted(nameOf(culprit))} can't go inside a category that is part of it`,
      "cycle",
    );
  }
}
