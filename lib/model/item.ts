/** An item's place in one category. */
export interface Link {
  /** The tree's slug. */
  tree: string;
  categoryId: number;
  /** An item has at most one main category in each tree. */
  main: boolean;
}

export interface ItemLink extends Link {
  name: string;
  code: string | null;
  /** The names from the root down to the category's parent. */
  ancestors: string[];
}

/** A thing of the user's own, such as a product or an article. */
export interface Item {
  id: number;
  key: string;
  title: string;
  type: string | null;
  url: string | null;
  /**
   * The item's links to live categories in the trees that the caller may read, grouped by tree with the main link
   * first.
   */
  links: ItemLink[];
}
