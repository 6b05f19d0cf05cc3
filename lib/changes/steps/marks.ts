import { digestOf } from "@/lib/model/image-url";
import { ownerKey, splitSlot } from "@/lib/model/slots";
import { narrowing } from "@/lib/trees/narrowing";
import type { Link, Revision, Step } from "../step";

// A mark names one thing that a change can write, such as a category's place or one link. An undo is in conflict
// with a later change when they share a mark. Marks are worked out from stored steps, and never stored themselves.

export const placeMark = (id: number) => `place ${id}`;
export const attributeMark = (id: number, key: string) => `${key} ${id}`;
export const textMark = (id: number, locale: string, key: string) => `${key} ${id} ${locale}`;
export const valueMark = (id: number, key: string) => `value ${id} ${key}`;
export const linkMark = ({ itemId, categoryId }: Omit<Link, "state">) => `link ${itemId} ${categoryId}`;
export const settingMark = (key: string) => `setting ${key}`;

const languageMark = (locale: string) => `language ${locale}`;
const fieldMark = (key: string) => `field ${key}`;
const choiceMark = (key: string, choice: unknown) => `choice ${key} ${String(choice)}`;
/**
 * A mark that stands for every language, field and choice. Retired categories are not updated when these change, so
 * bringing a category back from there relies on all of them.
 */
const anyDefinition = "definitions";

/**
 * The longest that a choice can be, in UTF-16 units. A longer value can only be free text, so it needs no choice mark.
 */
const longestChoice = 510;

export const textKeys = ["name", "slug", "description", "synonyms"] as const;

/** An alt text describes its image, so a change of either relies on the other. */
const pairMark = (id: number, key: string, side: "image" | "alt") => `${side} ${id} ${key}`;

function* pairsIn({ id, from, to }: Revision) {
  for (const [slot, value] of Object.entries(to.fields ?? {})) {
    const { fieldKey } = splitSlot(slot);
    const [image, alt] = [pairMark(id, ownerKey(fieldKey), "image"), pairMark(id, ownerKey(fieldKey), "alt")];
    if (ownerKey(fieldKey) !== fieldKey) yield { own: alt, other: image };
    else if (digestOf(value ?? from.fields?.[slot])) yield { own: image, other: alt };
  }
}

function* revisedBy(revision: Revision): Generator<string> {
  const { id, locale, to } = revision;
  for (const { own } of pairsIn(revision)) yield own;
  for (const key of textKeys) if (key in to) yield textMark(id, locale, key);
  if ("slugTyped" in to) yield textMark(id, locale, "slug");
  for (const key of ["code", "visible", "mergedInto"]) if (key in to) yield attributeMark(id, key);
  for (const key of Object.keys(to.fields ?? {})) yield valueMark(id, key);
}

/** The marks of everything that the change which stored this step wrote. */
export function* written(step: Step): Generator<string> {
  if (step.type === "move") for (const { id } of step.relocations) yield placeMark(id);
  if (step.type === "edit") for (const revision of step.revisions) yield* revisedBy(revision);
  if (step.type === "link") for (const link of step.links) yield linkMark(link);
  if (step.type === "configure") yield* Object.keys(step.to).map(settingMark);
}

/** The languages, fields and choices that the change which stored this step took away. */
export function* withdrawn(step: Step): Generator<string> {
  if (step.type !== "configure") return;
  const lost = narrowing(step.to, step.from);
  const definitions = [
    ...lost.locales.map(languageMark),
    ...lost.fields.map(fieldMark),
    ...lost.choices.map(({ key, choice }) => choiceMark(key, choice)),
  ];
  if (definitions.length > 0) yield* [...definitions, anyDefinition];
}

/** The marks of what must be unchanged for this step to take its change back, besides what the change itself wrote. */
export function* reliedOn(step: Step): Generator<string> {
  if (step.type === "move" && step.from === "retired") yield anyDefinition;
  if (step.type !== "edit") return;
  for (const revision of step.revisions) {
    const { locale, to } = revision;
    for (const { other } of pairsIn(revision)) yield other;
    if (textKeys.some((key) => key in to)) yield languageMark(locale);
    for (const [key, value] of Object.entries(to.fields ?? {})) {
      const slot = splitSlot(key);
      yield fieldMark(ownerKey(slot.fieldKey));
      if (slot.locale) yield languageMark(slot.locale);
      if (typeof value === "string" && value.length <= longestChoice) yield choiceMark(slot.fieldKey, value);
    }
  }
}
