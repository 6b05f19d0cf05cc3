import type { Edit } from "@/lib/changes/steps/edit";
import type { Stored } from "../stored";
import type { Content } from "./content";

/** A category of the tree, of the file, or of both. One extra node, `top`, stands for the parent of the roots. */
export class Node {
  /** A new category gets its id when it is created. Null for the `top` node. */
  id: number | null = null;
  stored: Stored | undefined = undefined;
  /** The node's parent before the import. */
  was: Node | undefined = undefined;
  /** What the file says of the category. Undefined if the file lacks the category. */
  content: Content | undefined = undefined;
  line = 0;
  /**
   * `parent` and `children` start as they are in the stored tree. After `arrange`, they are as the import leaves them.
   */
  parent: Node | undefined = undefined;
  children: Node[] | undefined = undefined;
  fate: "same" | "new" | "moved" | "removed" = "same";
  edits: Edit[] | undefined = undefined;

  nameIn(locale: string, fallback: string): string {
    const [said, stored] = [this.content?.texts, this.stored?.texts];
    return (
      said?.[locale]?.name ??
      stored?.[locale]?.name ??
      said?.[fallback]?.name ??
      stored?.[fallback]?.name ??
      ""
    );
  }
}

/** The categories that the file lists under each parent, in its order. */
export type Listing = Map<Node, Node[]>;

/** The tree as it is, gathered a page at a time. */
export class StoredTree {
  readonly top = new Node();
  readonly nodes: Node[] = [];
  readonly #open: Node[] = [];

  /** Adds a stored category. Categories must be added in tree order. */
  add(stored: Stored): void {
    const node = new Node();
    node.id = stored.id;
    node.stored = stored;
    node.was = node.parent = this.#open[stored.depth - 1] ?? this.top;
    (node.parent.children ??= []).push(node);
    this.#open[stored.depth] = node;
    this.nodes.push(node);
  }
}
