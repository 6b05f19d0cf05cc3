import type { Category, Field } from "@/lib/model/answers";
import { supplierOf } from "@/lib/model/inheritance";
import { valueIn } from "@/lib/model/slots";

export type Value = Category["fields"][string];

export interface FieldValue {
  /** The category's own value, in the language that is shown. */
  own?: Value;
  /** The value that applies while it has none of its own. */
  standIn?: Value;
  /** Whether the stand-in is in another language. */
  isFallback: boolean;
  /** The ancestor that the stand-in comes from. */
  from?: Category;
  /** The ancestor whose value would apply if the category had none. */
  overrides?: Category;
}

const hasOwn = ({ fields, inherited }: Category, key: string) =>
  valueIn(fields, key) !== undefined && valueIn(inherited, key) === undefined;

/**
 * Inherited values are worked out here from the ancestors, as the server does. What the category was read with is out
 * of date as soon as it is moved or an ancestor is edited, and neither makes the editor read it again.
 */
export function fieldValue(category: Category, ancestors: readonly Category[], field: Field): FieldValue {
  const above = ancestors.toReversed();
  const supplier = supplierOf(field, [category, ...above], hasOwn);
  if (!supplier) return { isFallback: false };
  const value = valueIn(supplier.fields, field.key);
  const isFallback = supplier.fallback.includes(`fields.${field.key}`);
  if (supplier !== category) return { standIn: value, isFallback, from: supplier };
  if (isFallback) return { standIn: value, isFallback };
  return {
    own: value,
    isFallback,
    overrides: field.inherited ? supplierOf(field, above, hasOwn) : undefined,
  };
}
