import { canonicalLocale } from "@/lib/model/settings";

const names = new Intl.DisplayNames("en", { type: "language", fallback: "none" });
const scripts = new Intl.DisplayNames("en", { type: "script", fallback: "none" });
const regions = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
const tag = "[a-z]{2,3}(?:[-_ ][a-z]{4})?(?:[-_ ](?:[a-z]{2}|\\d{3}))?";

// Titles in the forms that our exports write, `name:de` and `translations.de.name`, may have any language tag. The
// `loose` forms accept only tags that `sureLocale` finds unambiguous.
const own = /^(?<rest>\w+):(?<tag>[\w-]+)(?<isDefault>:default)?$/i;
const nested = /^(?:translations|i18n|locales)\.(?<tag>[\w-]+)\.(?<rest>[\w-]+)$/i;
const loose = [
  new RegExp(`^(?<rest>.+?)[-_ .:@/([]+(?<tag>${tag}|[a-z]{4,})[)\\]]?$`, "i"),
  /^(?<rest>.*[a-z])(?<tag>[A-Z][a-zA-Z])$/,
  new RegExp(`^(?<tag>${tag}|[a-z]{4,})[-_ .:]+(?<rest>.+)$`, "i"),
];

/** What people write in brackets for a language, mostly the code of its country. */
const mistakenTags = new Map(
  Object.entries({
    dk: "da",
    se: "sv",
    cz: "cs",
    jp: "ja",
    cn: "zh",
    ua: "uk",
    gr: "el",
    "no-nb": "nb",
    "no-nn": "nn",
  }),
);

/** The tags that are safe to take for a language when they are a whole title, unlike `id` and `no`. */
export const commonLanguage =
  /^(en|de|fr|es|it|nl|pt|pl|ru|uk|cs|sv|da|fi|tr|el|ar|he|zh|ja|ko)([-_][a-z]{2})?$/i;

/** The title of a column, or the key, that says which language a record is in. */
export const languageKey = /^(locale|lang(uage)?)([ _]?(code|id))?$|^id_lang$/i;

/** The ways to read a title as a word and a language, as in `label-de_DE`, `nameFr` or `Name (German)`. */
export function splitLanguage(title: string): { rest: string; locale: string; isDefault: boolean }[] {
  const mended = title
    .replace(/\[lang=([\w-]+)]/, "($1)")
    .replace(/\((.+)\)$/, (_, tag: string) => `(${mistakenTags.get(tag.toLowerCase()) ?? tag})`);
  return [own, nested, ...loose].flatMap((pattern) => {
    const { rest, tag = "", isDefault } = pattern.exec(mended)?.groups ?? {};
    const locale = loose.includes(pattern) ? sureLocale(tag) : canonicalLocale(tag);
    return rest === undefined || locale === undefined
      ? []
      : [{ rest, locale, isDefault: Boolean(isDefault) }];
  });
}

/**
 * Whether each part of a tag exists. `is_root` has the form of a language and a script, but there is no script "root".
 * A tag that starts with `und` has no language at all.
 */
const isReal = ({ language, script, region }: Intl.Locale) =>
  Boolean(language) &&
  names.of(language) !== undefined &&
  (script === undefined || scripts.of(script) !== undefined) &&
  (region === undefined || regions.of(region) !== undefined);

let byName: Map<string | undefined, string> | undefined;

function sureLocale(word: string): string | undefined {
  // In `name_id` and `name_new`, nobody means Indonesian or Newari.
  if (/^(id|[a-z]{3})$/i.test(word)) return undefined;
  const locale = canonicalLocale(word.replaceAll(" ", "-"));
  if (locale) return isReal(new Intl.Locale(locale)) ? locale : undefined;
  const letters = Array.from("abcdefghijklmnopqrstuvwxyz");
  byName ??= new Map(letters.flatMap((a) => letters.map((b) => [names.of(a + b)?.toLowerCase(), a + b])));
  return canonicalLocale(byName.get(word.toLowerCase()) ?? "");
}
