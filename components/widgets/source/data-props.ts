import type { Categories } from "./memory";
import type { Key, Source, ValueBy } from "./source";

export interface DataProps<Id extends Key, By extends ValueBy> {
  /** An Espalier server's address. By default, the page's own origin. */
  server?: string;
  /** The slug of a tree on that server. */
  tree?: string;
  /** The language of the names. By default, the tree's first. */
  locale?: string;
  /** Instead of a server: flat or nested rows, or a forest. */
  categories?: Categories<Id>;
  /** Instead of a server: any other way of reading a tree. */
  source?: Source<Id>;
  /** Whenever this changes, what is shown is read again. */
  version?: Key;
  valueBy?: By;
}
