import { decodeHTMLStrict } from "entities/decode";
import { tidy } from "@/lib/model/text";

/** A name without HTML entities. The tree may still have them from an import that did not decode them. */
export function decoded(name: string): string {
  if (!name.includes("&")) return name;
  const once = tidy(decodeHTMLStrict(name));
  return once === name ? name : decoded(once);
}

/** The same for two names that differ only in letter case or in HTML entities. */
export const loosened = (name: string) => decoded(name).toLowerCase();
