import type { Edit } from "@/lib/changes/steps/edit";
import type { Stored } from "../stored";
import type { Content } from "./content";

/** A category of the tree, of the file, or of both. One more, the top, is the parent of the roots. */
export class Node {
  /** A new one gets it when it is created. Null for the top. */
  id: number | null = null;
  stored: Stored | undefined = undefined;
  /** Its parent in the tree as it is. */
  was: Node | undefined = undefined;
  /** Set if the file has it. */
  content: Content | undefined = undefined;
  line = 0;
  /** As in the tree at first, and as after the import once it is arranged. */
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

/** The tree as it is, gathered a page at a time. */
export class StoredTree {
  readonly top = new Node();
  readonly nodes: Node[] = [];
  readonly #open: Node[] = [];

  /** In tree order. */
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
