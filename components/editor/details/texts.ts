import type { Category, Field } from "@/lib/model/answers";
import type { Content } from "@/lib/model/commands";
import { readSynonyms, writeSynonyms } from "@/lib/model/synonyms";
import type { FieldValue } from "../model/field-value";

/** One text of a category: what its field shows, and how to parse typed text into the values of an update. */
export interface Text {
  name: string;
  label: string;
  stored: string;
  /** The text that stands in while this one is empty: another language's, or an ancestor's. */
  standIn?: string;
  /** Whether the stand-in is in another language. */
  isFallback?: boolean;
  parse: (text: string) => Content | string;
}

const orNull = (text: string) => (text.trim() === "" ? null : text);

export function translated(
  category: Category,
  name: "name" | "slug" | "description",
  required = false,
): Text {
  const value = category[name] ?? "";
  const missing = category.fallback.includes(name);
  return {
    name,
    label: name.charAt(0).toUpperCase() + name.slice(1),
    stored: missing ? "" : value,
    standIn: missing && value ? value : undefined,
    isFallback: missing && value !== "",
    parse: (text) =>
      required && orNull(text) === null ? `A ${name} can't be empty` : { [name]: orNull(text) },
  };
}

export const codeOf = ({ code }: Category): Text => ({
  name: "code",
  label: "Code",
  stored: code ?? "",
  parse: (text) => ({ code: orNull(text) }),
});

export const synonymsOf = ({ synonyms = [] }: Category): Text => ({
  name: "synonyms",
  label: "Synonyms",
  stored: writeSynonyms(synonyms),
  parse: (text) => ({ synonyms: readSynonyms(text) }),
});

export function customText({ own, standIn, isFallback }: FieldValue, { key, label, type }: Field): Text {
  return {
    name: `fields.${key}`,
    label,
    stored: String(own ?? ""),
    standIn: standIn?.toString(),
    isFallback,
    parse(text) {
      if (orNull(text) === null) return { fields: { [key]: null } };
      if (type !== "number") return { fields: { [key]: type === "url" ? text.trim() : text } };
      const isNumber =
        /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) && Number.isFinite(Number(text));
      return isNumber ? { fields: { [key]: Number(text) } } : `${label} must be a number, such as 12 or 0.5`;
    },
  };
}
