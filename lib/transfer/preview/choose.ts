import type { Node } from "../compare/node";

/** One kind of change: its nodes from the upper levels down, and how many rows of the preview they have taken. */
interface Share {
  nodes: Node[];
  next: number;
  rows: number;
}

/**
 * The nodes that a preview shows: `top`, and at most `room` more. Each kind of change gets an equal share of the rows,
 * ancestors included, and leaves what it does not need to the others.
 */
export function chooseShown(top: Node, leadsToChange: (node: Node) => boolean, room: number): Set<Node> {
  const shares = new Map<Node["fate"] | "edited", Share>();
  const enter = (kind: Node["fate"] | "edited", node: Node) => {
    const share = shares.get(kind);
    if (!share) shares.set(kind, { nodes: [node], next: 0, rows: 0 });
    else if (share.nodes.length < room) share.nodes.push(node);
  };
  const parents = [top];
  for (const parent of parents) {
    for (const node of parent.children?.filter(leadsToChange) ?? []) {
      if (node.fate !== "same") enter(node.fate, node);
      if (node.edits) enter("edited", node);
      if (node.children) parents.push(node);
    }
  }

  const shown = new Set([top]);
  const open = new Set(shares.values());
  while (open.size > 0) {
    const share = [...open].reduce((least, other) => (other.rows < least.rows ? other : least));
    const wanted = share.nodes[share.next++];
    const missing: Node[] = [];
    for (let node = wanted; node && !shown.has(node); node = node.parent) missing.push(node);
    if (!wanted || shown.size + missing.length > room + 1) open.delete(share);
    else {
      for (const node of missing) shown.add(node);
      share.rows += missing.length;
    }
  }
  return shown;
}
