import anyAscii from "any-ascii";
import { Refusal } from "./refusal";
import { allConventions, type Convention, conventionOf } from "./slug-conventions";

const longest = 80;

/** A slug of ASCII letters and digits, for a name in any script. Never empty. */
export function asciiSlug(name: string): string {
  const slug = anyAscii(name)
    .toLowerCase()
    .replace(/['`]/g, "")
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, longest)
    .replace(/^-|-$/g, "");
  return slug || "category";
}

/**
 * A category's slug, by the convention of the first of these languages that has one. Scripts that can't be written in
 * Latin letters one letter at a time are kept. Never empty.
 */
export function slugify(name: string, ...locales: string[]): string {
  return isAscii(name) ? asciiSlug(name) : slugBy(name, locales.map(conventionOf).find(Boolean) ?? {});
}

const isAscii = (text: string) => /^[ -~]*$/.test(text);

const han = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}]/u;
/** Arabic and Hebrew leave vowels unwritten, and the scripts of South and Southeast Asia leave them implied. */
const romanisable =
  /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Hangul}\p{sc=Common}]/u;
/** The optional vowel points of Hebrew and Arabic, the Arabic stretch mark, and marks that are not seen. */
const leftOut = /[\u0591-\u05bd\u05bf\u05c1\u05c2\u064b-\u0652\u0670\ufe00-\ufe0f]|\u0640/g;

function slugBy(name: string, { letters, initials, keepsHan }: Convention): string {
  // Only Japanese mixes kana with Chinese characters.
  keepsHan ||= /\p{sc=Han}/u.test(name) && /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(name);
  const stays = (letter: string) =>
    /^[\p{L}\p{N}]/u.test(letter) && (han.test(letter) ? keepsHan : !romanisable.test(letter));
  const text = name
    .replace(/[\ufb1d-\uffef]+/g, (forms) => forms.normalize("NFKC"))
    .normalize("NFC")
    .replace(leftOut, "");

  let [slug, inWord] = ["", false];
  for (const letter of text.match(/\P{M}\p{M}*/gu) ?? []) {
    const small = letter.toLowerCase();
    const own = (inWord ? undefined : initials?.[small]) ?? letters?.[small];
    const latin = () =>
      anyAscii(letter)
        .toLowerCase()
        .replace(/['`]/g, "")
        .replace(/[^a-z0-9]/g, "-");
    slug += own ?? (stays(letter) ? small : latin());
    inWord = /^[\p{L}'’]/u.test(letter);
  }
  const cut = Array.from(slug.replace(/-+/g, "-")).slice(0, longest).join("");
  return cut.replace(/^-|-$/g, "") || "category";
}

/** A typed slug may be in any script, but must be one segment of an address. */
export const isSlug = (slug: string) => /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.~+-]*$/u.test(slug);

export function checkSlug(slug: string): string {
  if (isSlug(slug)) return slug;
  throw new Refusal("invalid", `“${slug}” can't be a slug: use letters, digits and hyphens`, "slug");
}

/**
 * Whether the slug was made from the name, and so should follow a rename. If it is unknown whether a person typed the
 * slug, a number at its end may mean something, as in `sale-2026`, so such a slug does not follow.
 */
export function followsName(text: {
  name?: string | null;
  slug?: string | null;
  slugTyped?: boolean | null;
}) {
  const { name, slug, slugTyped } = text;
  if (!name || !slug || slugTyped) return false;
  const isFrom = (made: string) =>
    slug === made ||
    (slugTyped === false && slug.startsWith(made) && /^(-\d+)+$/.test(slug.slice(made.length)));
  // Any convention counts: the slug may be older than its language's convention, or the language was relabelled since.
  return (
    isFrom(asciiSlug(name)) || (!isAscii(name) && allConventions.some((each) => isFrom(slugBy(name, each))))
  );
}

/** Hands out slugs among one list of siblings: `fruit`, then `fruit-2`, `fruit-3`. */
export class SiblingSlugs<Owner> {
  readonly #owners = new Map<string, Owner>();
  readonly #lastSuffix = new Map<string, number>();

  ownerOf(slug: string): Owner | undefined {
    return this.#owners.get(slug);
  }

  /**
   * Gives the wanted slug, or a numbered variant if another sibling holds it. An owner may hold one slug in several
   * languages.
   */
  claim(wanted: string, owner: Owner): string {
    let slug = wanted;
    while (this.#owners.has(slug) && this.#owners.get(slug) !== owner) {
      const suffix = (this.#lastSuffix.get(wanted) ?? 1) + 1;
      this.#lastSuffix.set(wanted, suffix);
      slug = `${Array.from(wanted).slice(0, 240).join("")}-${suffix}`;
    }
    this.#owners.set(slug, owner);
    return slug;
  }
}
