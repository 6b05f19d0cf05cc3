import { type Definitions, ownerKey, slotsOf } from "@/lib/model/slots";

/** The languages, fields and choices that the settings `before` have and the settings `after` remove or redefine. */
export function narrowing(before: Partial<Definitions>, after: Partial<Definitions>) {
  const pairs = (before.fields ?? []).map((old) => ({
    old,
    now: after.fields?.find(
      ({ key, type, translated }) => key === old.key && type === old.type && !translated === !old.translated,
    ),
  }));
  return {
    locales: (before.locales ?? []).filter((locale) => !after.locales?.includes(locale)),
    /** The keys of the fields that are gone, have another type, or have started or stopped being translated. */
    fields: pairs.filter(({ now }) => !now).map(({ old }) => old.key),
    choices: (before.fields ?? []).flatMap(({ key, type, choices = [] }) => {
      const now = after.fields?.find((field) => field.key === key && field.type === type);
      return now && type === "choice"
        ? choices.filter((choice) => !now.choices?.includes(choice)).map((choice) => ({ key, choice }))
        : [];
    }),
  };
}

/** The keys of the slots whose values may not fit the settings `after`, with the default language first. */
export function narrowedSlots(before: Definitions, after: Definitions): string[] {
  const lost = narrowing(before, after);
  const fields = new Set([...lost.fields, ...lost.choices.map(({ key }) => key)]);
  return slotsOf(before)
    .filter(
      ({ field, locale }) => fields.has(ownerKey(field.key)) || (locale && lost.locales.includes(locale)),
    )
    .map(({ key }) => key);
}

/**
 * Whether the settings `after` replace the default language with a language that the tree did not have. That is taken
 * as a correction: the texts were in that language all along, so they are relabelled rather than removed.
 */
export const relabels = ({ locales: [was = "", ...others] }: Definitions, { locales }: Definitions) =>
  !locales.includes(was) && !others.includes(locales[0] ?? "");
