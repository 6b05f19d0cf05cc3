import type { FieldValues, TreeRow } from "@/db/schema";
import { fitsSlot } from "@/lib/model/fields";

interface Holder<Text> {
  texts: Record<string, Text>;
  fields: FieldValues | null;
}

/**
 * Returns the category without the texts and values that no reader is shown. In data of format 1, a language or field
 * that was removed or redefined has left its texts and values stored, for the undo of that change.
 */
export function inUse<Text, Category extends Holder<Text>>(
  tree: Pick<TreeRow, "locales" | "fields">,
  category: Category & Holder<Text>,
): Category {
  const only = <Value>(all: Record<string, Value>, keeps: (key: string, value: Value) => boolean) =>
    Object.fromEntries(Object.entries(all).filter(([key, value]) => keeps(key, value)));
  return {
    ...category,
    texts: only<Text>(category.texts, (locale) => tree.locales.includes(locale)),
    fields: category.fields && only(category.fields, (key, value) => fitsSlot(tree, key, value)),
  };
}
