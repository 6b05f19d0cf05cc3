export type WalkOrder = "pre" | "post" | "breadth";

export interface Visit<Node> {
  node: Node;
  parent: Node | undefined;
  /** 0 for the nodes that the walk starts from. */
  depth: number;
  /** The place among its siblings. */
  index: number;
}

/** Visits any kind of tree without recursion, so no depth overflows the stack. */
export function* walk<Node>(
  tops: readonly Node[],
  childrenOf: (node: Node) => readonly Node[] | undefined,
  order: WalkOrder = "pre",
): Generator<Visit<Node>> {
  if (order === "breadth") {
    const queue = tops.map((node, index): Visit<Node> => ({ node, parent: undefined, depth: 0, index }));
    for (const visit of queue) {
      yield visit;
      const { node: parent, depth } = visit;
      childrenOf(parent)?.forEach((node, index) => queue.push({ node, parent, depth: depth + 1, index }));
    }
    return;
  }
  const open: { visit?: Visit<Node>; children: readonly Node[]; next: number }[] = [
    { children: tops, next: 0 },
  ];
  for (let frame = open.at(-1); frame; frame = open.at(-1)) {
    if (frame.next === frame.children.length) {
      open.pop();
      if (order === "post" && frame.visit) yield frame.visit;
      continue;
    }
    const index = frame.next++;
    const visit = { node: frame.children[index]!, parent: frame.visit?.node, depth: open.length - 1, index };
    if (order === "pre") yield visit;
    const children = childrenOf(visit.node);
    if (children?.length) open.push({ visit, children, next: 0 });
    else if (order === "post") yield visit;
  }
}
