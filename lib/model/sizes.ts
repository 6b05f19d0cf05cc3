/** What the size of a branch counts. An item counts once, however many of the branch's categories it is in. */
export const measures = ["categories", "items"] as const;

export type Measure = (typeof measures)[number];

export interface Size {
  /** Of the whole branch. */
  size: number;
  /** Of its top category alone. */
  own: number;
  childrenCount: number;
  /** The sum of the sizes of the children that are smaller than those listed, or of all if none is listed. */
  rest: number;
}

export interface BranchSize extends Size {
  id: number;
  parentId: number | null;
  name: string;
}

/** A branch, or the whole tree, with its largest parts. */
export interface Sizes extends Size {
  /** From the root down to the branch's top category. Empty for the whole tree. */
  line: { id: number; name: string }[];
  /** Up to three levels of descendants. Parents come before their children, and larger siblings before smaller. */
  branches: BranchSize[];
}
