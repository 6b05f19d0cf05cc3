import { limits } from "@/lib/model/limits";
import { quoted, refusalAt } from "../problems";
import { tooDeep } from "../size";
import { longestRising } from "./longest-rising";
import type { Listing } from "./match";
import type { Node, StoredTree } from "./node";

/**
 * Gives every node the parent, children and `fate` that it has after the import. A new or moved node goes before the
 * next sibling in the file that stays in place, or else last. In mirror mode, categories that the file lacks are
 * removed.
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

/**
 * Refuses a cycle or too many levels. The file alone has no cycle, but combined with the existing tree it can form one.
 */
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
