import anyAscii from "any-ascii";
import { Refusal } from "./refusal";

const longest = 80;

/** A slug for a name in any script. Never empty. */
export function slugify(name: string): string {
  const slug = anyAscii(name)
    .toLowerCase()
    .replace(/['`]/g, "")
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, longest)
    .replace(/^-|-$/g, "");
  return slug || "category";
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
  const made = slugify(name);
  return (
    slug === made ||
    (slugTyped === false && slug.startsWith(made) && /^(-\d+)+$/.test(slug.slice(made.length)))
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
