import type { FieldProps, Value } from "../props";
import type { Entry, Key, PlacedEntry, ValueBy } from "../source/source";
import type { Say } from "../texts";

/** The props that `Picker` and `Select`, which each hold one category, have in common. */
export interface SingleProps<Id extends Key, By extends ValueBy> extends FieldProps<Id, By> {
  value?: Value<NoInfer<Id>, By> | null;
  defaultValue?: Value<NoInfer<Id>, By> | null;
  onChange?: NoInfer<(value: Value<Id, By> | null, category: PlacedEntry<Id> | null) => void>;
  /** Adds a first choice that stands for no category, such as "No parent". */
  emptyLabel?: string;
  /** Only categories without children can be chosen. */
  leavesOnly?: boolean;
}

/** A single value as a list. An empty string counts as no value, since that is how a form gives it. */
export const listOf = (value: Key | null): Key[] => (value === null || value === "" ? [] : [value]);

/** A category's value as the host page knows it. Unlike `valueOf`, this leaves a numeric id as a number. */
export const hostValue = (by: ValueBy, entry: Entry): Key | null =>
  by === "id" ? entry.id : entry.code || null;

/** What to call a value, also while its category is loading, has failed to, or does not exist. */
export function nameOf(say: Say, value: Key, category: Entry | null | undefined, failed: boolean) {
  if (category) return category.name;
  if (category === null) return say("unknown", { value });
  return failed ? String(value) : say("loading");
}
