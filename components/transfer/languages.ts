import { languageName } from "@/lib/model/language-name";

const letters = "abcdefghijklmnopqrstuvwxyz".split("");

/** Every language that has a two-letter tag and that the browser can name. Former tags, such as `iw`, are left out. */
const namedLanguages = () =>
  letters
    .flatMap((first) => letters.map((second) => first + second))
    .map((tag) => ({ tag, name: languageName(tag) }))
    .filter(({ tag, name }) => name !== tag && Intl.getCanonicalLocales(tag)[0] === tag)
    .sort((a, b) => a.name.localeCompare(b.name, "en"));

let named: ReturnType<typeof namedLanguages> | undefined;

/** The languages that a tree lacks, by name. */
export function otherLanguages(locales: string[]) {
  named ??= namedLanguages();
  return named.filter(({ tag }) => !locales.includes(tag));
}
