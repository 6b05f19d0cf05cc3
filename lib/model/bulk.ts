/** How many distinct items a category has. */
export interface ItemCount {
  id: number;
  here: number;
  inBranch: number;
}

/** The children that `joinChildren` would merge in its first round. */
export interface Namesakes {
  count: number;
  /** The first few. */
  names: string[];
}
