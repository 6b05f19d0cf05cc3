import type { Key } from "../source/source";

export interface Crumb<Id extends Key = Key> {
  id: Id;
  name: string;
  slug?: string;
  code?: string | null;
}

/**
 * Fills in `{path}`, `{slug}`, `{id}` and `{code}` for the last of the crumbs. A crumb's id is used in place of a
 * slug or code that it lacks.
 */
export function fillPattern(pattern: string, line: readonly Crumb[]): string {
  return pattern.replace(/\{(path|slug|id|code)\}/g, (_, field: "path" | "slug" | "id" | "code") =>
    (field === "path" ? line : line.slice(-1))
      .map((crumb) => encodeURIComponent(crumb[field === "path" ? "slug" : field] ?? crumb.id))
      .join("/"),
  );
}

/**
 * The range of crumbs to hide in a long trail, in which the first and the last few stay. Undefined if only one
 * crumb or none would be hidden, since that would gain nothing.
 */
export function foldedRange(count: number, maxItems: number): [from: number, to: number] | undefined {
  const to = count - (Math.max(maxItems, 2) - 1);
  return to > 2 ? [1, to] : undefined;
}

/** A schema.org BreadcrumbList, safe to put inside a script element. */
export function structuredData(links: readonly { name: string; href?: string }[], base?: string): string {
  const itemListElement = links.map(({ name, href }, index) => ({
    "@type": "ListItem",
    position: index + 1,
    name,
    item: href !== undefined && base && URL.canParse(href, base) ? new URL(href, base).href : href,
  }));
  const list = { "@context": "https://schema.org", "@type": "BreadcrumbList", itemListElement };
  return JSON.stringify(list).replaceAll("<", "\\u003c");
}
