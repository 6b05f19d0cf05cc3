import type { z } from "zod";
import type { FieldDefinition, FieldValues } from "@/db/schema";
import type { FieldImpact } from "@/lib/model/answers";
import { fitsField, readValue, yesOrNo } from "@/lib/model/fields";
import { Refusal } from "@/lib/model/refusal";
import type { choiceChanges } from "@/lib/model/settings";
import { narrowing } from "./narrowing";
import { renamedChoices } from "./renamed-choices";

export type ChoiceChange = z.output<typeof choiceChanges>[number];
type Value = FieldValues[string];

/**
 * Converts field values when a tree's fields are redefined. It also counts the values that it converts or clears, for
 * `impact`.
 */
export class Conversion {
  /** The fields whose values may not fit any more. */
  readonly keys: string[];
  readonly addedKeys: string[];
  readonly #impact = new Map<string, FieldImpact>();
  /** The choice that replaces each removed choice, by field key and then by old choice. Null clears the value. */
  readonly #renamed = new Map<string, Map<string, string | null>>();

  constructor(
    private readonly before: FieldDefinition[],
    private readonly after: FieldDefinition[],
    said: readonly ChoiceChange[],
  ) {
    const lost = narrowing({ fields: before }, { fields: after });
    this.keys = [...new Set([...lost.fields, ...lost.choices.map(({ key }) => key)])];
    this.addedKeys = after.map(({ key }) => key).filter((key) => !definitionOf(before, key));
    const choicesOf = (fields: FieldDefinition[], key: string) => definitionOf(fields, key)?.choices ?? [];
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

  /** Takes one category's values, and gives the new value of each that must change. Null clears a value. */
  convert(values: FieldValues): Record<string, Value | null> {
    const changed: Record<string, Value | null> = {};
    for (const [key, value] of Object.entries(values)) {
      if (
        !this.keys.includes(key) ||
        !fitsField(this.before, key, value) ||
        fitsField(this.after, key, value)
      )
        continue;
      const impact = this.#impact.get(key) ?? { key, converted: 0, cleared: 0, choices: [] };
      this.#impact.set(key, impact);
      const renamed = this.#renamed.get(key);
      if (renamed) {
        const [from, to] = [String(value), renamed.get(String(value)) ?? null];
        const entry = impact.choices.find((each) => each.from === from);
        if (entry) entry.count++;
        else impact.choices.push({ from, to, count: 1 });
        changed[key] = to;
      } else changed[key] = retyped(definitionOf(this.after, key), value);
      impact[changed[key] === null ? "cleared" : "converted"]++;
    }
    return changed;
  }

  impact(): FieldImpact[] {
    return this.keys.flatMap((key) => this.#impact.get(key) ?? []);
  }
}

const definitionOf = (fields: FieldDefinition[], key: string) => fields.find((field) => field.key === key);

function retyped(field: FieldDefinition | undefined, value: Value): Value | null {
  const asChoice =
    typeof value === "boolean" ? field?.choices?.find((one) => yesOrNo(one) === value) : undefined;
  const read = field && readValue(field, asChoice ?? String(value).trim());
  // A number holds 15 digits for certain, so a longer one, such as a barcode, would silently change.
  const isRounded = typeof read === "number" && String(value).replace(/\D/g, "").length > 15;
  return read === undefined || isRounded ? null : read;
}
