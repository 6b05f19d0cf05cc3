import type { FieldProps, Value } from "../props";
import type { Entry, Key, PlacedEntry, ValueBy } from "../source/source";
import type { Say } from "../texts";

/** What the two fields that hold one category share. */
export interface SingleProps<Id extends Key, By extends ValueBy> extends FieldProps<Id, By> {
  value?: Value<NoInfer<Id>, By> | null;
  defaultValue?: Value<NoInfer<Id>, By> | null;
  onChange?: NoInfer<(value: Value<Id, By> | null, category: PlacedEntry<Id> | null) => void>;
  /** Adds a first choice that stands for no category, such as "No parent". */
  emptyLabel?: string;
  /** Only categories without children can be chosen. */
  leavesOnly?: boolean;
}

/** A form gives an empty string for no value. */
export const listOf = (value: Key | null): Key[] => (value === null || value === "" ? [] : [value]);

/** The value as the host knows it: an id keeps its type. */
export const typedValue = (by: ValueBy, entry: Entry): Key | null =>
  by === "id" ? entry.id : entry.code || null;

/** What to call a value, also while its category is loading, has failed to, or does not exist. */
export function nameOf(say: Say, value: Key, category: Entry | null | undefined, failed: boolean) {
  if (category) return category.name;
  if (category === null) return say("unknown", { value });
  return failed ? String(value) : say("loading");
}
