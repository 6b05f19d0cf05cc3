import type { DataProps } from "./source/data-props";
import type { Key, ValueBy } from "./source/source";
import type { Texts } from "./texts";

/** A category's id, or with `valueBy="code"` its code. */
export type Value<Id extends Key, By extends ValueBy> = By extends "code" ? string : Id;

export interface WidgetProps<Id extends Key, By extends ValueBy> extends DataProps<Id, By> {
  /** Show only what lies below this category. */
  root?: Value<NoInfer<Id>, By> | null;
  texts?: Partial<Texts>;
  id?: string;
  className?: string;
  "aria-label"?: string;
  /** The nonce with which a content security policy allows the styles that are rendered on the server. */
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
