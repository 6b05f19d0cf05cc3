import type { Categories } from "./source/memory";
import type { Key, Source, ValueBy } from "./source/source";
import type { Texts } from "./texts";

/** A category's id, or with `valueBy="code"` its code. */
export type Value<Id extends Key, By extends ValueBy> = By extends "code" ? string : Id;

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

export interface WidgetProps<Id extends Key, By extends ValueBy> extends DataProps<Id, By> {
  /** Show only what lies below this category. */
  root?: Value<NoInfer<Id>, By> | null;
  texts?: Partial<Texts>;
  id?: string;
  className?: string;
  "aria-label"?: string;
  /** Lets the styles that are rendered on the server through a content security policy. */
  nonce?: string;
}

export interface FieldProps<Id extends Key, By extends ValueBy> extends WidgetProps<Id, By> {
  name?: string;
  /** The id of a form that the field is not inside. */
  form?: string;
  required?: boolean;
  disabled?: boolean;
  autoFocus?: boolean;
  hiddenBranches?: readonly Value<NoInfer<Id>, By>[];
  disabledBranches?: readonly Value<NoInfer<Id>, By>[];
  "aria-labelledby"?: string;
  "aria-describedby"?: string;
  "aria-invalid"?: boolean;
}
