import anyAscii from "any-ascii";
import { Refusal } from "./refusal";
import { allConventions, type Convention, conventionOf } from "./slug-conventions";

const longest = 80;

const inAscii = (text: string) =>
  anyAscii(text)
    .toLowerCase()
    .replace(/['`]/g, "")
    .replace(/[^a-z0-9]+/g, "-");

const trimmed = (slug: string) =>
  (slug.length > longest ? Array.from(slug).slice(0, longest).join("") : slug).replace(/^-|-$/g, "") ||
  "category";

/** A slug of ASCII letters and digits, for a name in any script. Never empty. */
export const asciiSlug = (name: string) => trimmed(inAscii(name));

const isAscii = (text: string) => /^[ -~]*$/.test(text);

/**
 * A category's slug, by the convention of the first of these languages that has one. Scripts that can't be written in
 * Latin letters one letter at a time are kept. Never empty.
 */
export function slugify(name: string, ...locales: string[]): string {
  return isAscii(name)
    ? asciiSlug(name)
    : slugBy(plainForm(name), locales.map(conventionOf).find(Boolean) ?? {});
}

/** In small letters of the usual width, and without the optional vowel points of Hebrew and Arabic. */
const plainForm = (name: string) =>
  name
    .replace(/[\ufb1d-\uffef]+/g, (forms) => forms.normalize("NFKC"))
    .replace(/[\u0591-\u05bd\u05bf\u05c1\u05c2\u064b-\u0652\u0670\ufe00-\ufe0f]|\u0640/g, "")
    .normalize("NFC")
    .toLowerCase();

const han = String.raw`\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}`;
/** Of the others, Arabic and Hebrew leave vowels unwritten, and the scripts of South and Southeast Asia imply them. */
const romanisable = ["Latin", "Greek", "Cyrillic", "Armenian", "Georgian", "Hangul", "Common"]
  .map((script) => `\\p{sc=${script}}`)
  .join("");
const runsOf = (letter: string) => new RegExp(String.raw`((?:(?:${letter})[\p{L}\p{N}]\p{M}*)+)`, "u");
const keptRuns = runsOf(`(?![${romanisable}${han}])`);
const keptRunsWithHan = runsOf(`(?=[${han}])|(?![${romanisable}])`);

function slugBy(plain: string, { spell, keepsHan }: Convention): string {
  // Only Japanese mixes kana with Chinese characters.
  keepsHan ||= /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(plain) && /\p{sc=Han}/u.test(plain);
  const parts = (spell?.(plain) ?? plain).split(keepsHan ? keptRunsWithHan : keptRuns);
  return trimmed(parts.map((part, index) => (index % 2 === 1 ? part : inAscii(part))).join(""));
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
  if (isFrom(asciiSlug(name))) return true;
  if (isAscii(name)) return false;
  // Any convention counts: the slug may be older than its language's convention, or the language was relabelled since.
  const plain = plainForm(name);
  return allConventions.some((each) => each.spell?.(plain) !== plain && isFrom(slugBy(plain, each)));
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
