import type { TreeSettings } from "@/lib/model/settings";

type Definitions = Partial<Pick<TreeSettings, "locales" | "fields">>;

/** The languages, fields and choices that the settings `before` have and the settings `after` remove or redefine. */
export function narrowing(before: Definitions, after: Definitions) {
  const pairs = (before.fields ?? []).map((old) => ({
    old,
    now: after.fields?.find(({ key, type }) => key === old.key && type === old.type),
  }));
  return {
    locales: (before.locales ?? []).filter((locale) => !after.locales?.includes(locale)),
    /** The keys of the fields that are gone, or have another type. */
    fields: pairs.filter(({ now }) => !now).map(({ old }) => old.key),
    choices: pairs.flatMap(({ old: { key, choices = [] }, now }) =>
      now?.type === "choice"
        ? choices.filter((choice) => !now.choices?.includes(choice)).map((choice) => ({ key, choice }))
        : [],
    ),
  };
}
