import type { z } from "zod";
import type { FieldDefinition, FieldValues } from "@/db/schema";
import type { FieldImpact } from "@/lib/model/answers";
import { yesOrNo } from "@/lib/model/cells";
import { fitsField, fitsSlot, readValue } from "@/lib/model/fields";
import { Refusal } from "@/lib/model/refusal";
import type { choiceChanges } from "@/lib/model/settings";
import {
  altTextOf,
  type Definitions,
  fieldOf,
  ownerKey,
  type Slot,
  slotAt,
  slotKey,
  slotsOf,
  splitSlot,
  valueIn,
} from "@/lib/model/slots";
import { narrowedSlots, narrowing, relabels } from "./narrowing";
import { renamedChoices } from "./renamed-choices";

export type ChoiceChange = z.output<typeof choiceChanges>[number];
type Value = FieldValues[string];

/**
 * Converts field values when a tree's fields or languages change. It also counts the values that it converts or clears,
 * for `impact`.
 */
export class Conversion {
  /** The slots whose values may not fit any more. */
  readonly keys: string[];
  readonly addedKeys: string[];
  readonly #relabelled: string | undefined;
  readonly #impact = new Map<string, FieldImpact>();
  /** The choice that replaces each removed choice, by field key and then by old choice. Null clears the value. */
  readonly #renamed = new Map<string, Map<string, string | null>>();

  constructor(
    private readonly before: Definitions,
    private readonly after: Definitions,
    said: readonly ChoiceChange[],
  ) {
    const lost = narrowing(before, after);
    this.#relabelled = relabels(before, after) ? before.locales[0] : undefined;
    this.keys = narrowedSlots(before, after);
    this.addedKeys = slotsOf(after).flatMap(({ key }) => (slotAt(before, key) ? [] : key));
    const choicesOf = ({ fields }: Definitions, key: string) => fieldOf(fields, key)?.choices ?? [];
    for (const { key } of lost.choices) {
      if (!this.#renamed.has(key))
        this.#renamed.set(key, renamedChoices(choicesOf(before, key), choicesOf(after, key)));
    }
    said.forEach(({ field, from, to }, index) => {
      const refuse = (cause: string) => new Refusal("invalid", cause, `choiceChanges.${index}`);
      if (!lost.choices.some(({ key, choice }) => key === field && choice === from))
        throw refuse(`“${from}” is not a choice that the field “${field}” loses`);
      if (to !== null && !choicesOf(after, field).includes(to))
        throw refuse(`“${to}” is not a choice of the field “${field}”`);
      this.#renamed.get(field)?.set(from, to);
    });
  }

  /**
   * Takes one category's values by slot, and gives the new value of each slot that must change. Null clears a value.
   */
  convert(values: FieldValues): Record<string, Value | null> {
    const changed = new Map<string, Value | null>();
    /** The alt texts of images that are dropped. */
    const orphans = new Set<string>();
    for (const key of this.keys) {
      const value = valueIn(values, key);
      if (value === undefined || !fitsSlot(this.before, key, value)) continue;
      const slot = successorOf(key, this.after, this.#relabelled);
      // When a field stops being translated, the first language that has a value keeps it.
      const isFree = slot && (changed.get(slot.key) ?? null) === null;
      const next = isFree && !orphans.has(key) ? this.#fit(slot.field, value) : null;
      if (slot?.field.type === "image" && !isFree && changed.get(slot.key) !== value)
        orphans.add(slotKey(altTextOf(slot.field), splitSlot(key).locale ?? ""));
      if (next !== value) this.#impactOn(key)[next === null ? "cleared" : "converted"]++;
      if (next !== value || slot?.key !== key) changed.set(key, null);
      if (isFree && next !== null && changed.has(key)) changed.set(slot.key, next);
    }
    return Object.fromEntries(changed);
  }

  impact(): FieldImpact[] {
    return this.before.fields.flatMap(({ key }) => this.#impact.get(key) ?? []);
  }

  #fit(field: FieldDefinition, value: Value): Value | null {
    if (fitsField(field, value)) return value;
    const renamed = this.#renamed.get(field.key);
    if (!renamed) return retyped(field, value);
    const [from, to] = [String(value), renamed.get(String(value)) ?? null];
    const { choices } = this.#impactOn(field.key);
    const entry = choices.find((each) => each.from === from);
    if (entry) entry.count++;
    else choices.push({ from, to, count: 1 });
    return to;
  }

  #impactOn(slot: string): FieldImpact {
    const key = ownerKey(splitSlot(slot).fieldKey);
    const impact = this.#impact.get(key) ?? { key, converted: 0, cleared: 0, choices: [] };
    this.#impact.set(key, impact);
    return impact;
  }
}

/**
 * The slot that takes over the values of another tree's slot, or of one that the settings `after` replace. A value that
 * had no language goes to the default one, which stands in for all. So do those of a language that is `relabelled`.
 */
export function successorOf(key: string, after: Definitions, relabelled?: string): Slot | undefined {
  const [first = ""] = after.locales;
  const { fieldKey, locale = first } = splitSlot(key);
  const field = fieldOf(after.fields, fieldKey);
  return field && slotAt(after, slotKey(field, locale === relabelled ? first : locale));
}

function retyped(field: FieldDefinition, value: Value): Value | null {
  const asChoice =
    typeof value === "boolean" ? field.choices?.find((one) => yesOrNo(one) === value) : undefined;
  const read = readValue(field, asChoice ?? String(value).trim());
  // A number holds 15 digits for certain, so a longer one, such as a barcode, would silently change.
  const isRounded = typeof read === "number" && String(value).replace(/\D/g, "").length > 15;
  return read === undefined || isRounded ? null : read;
}
