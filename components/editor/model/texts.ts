import type { Category, Field } from "@/lib/model/answers";
import { meaningOf, yesOrNo } from "@/lib/model/cells";
import type { Content } from "@/lib/model/commands";
import { readSynonyms, writeSynonyms } from "@/lib/model/synonyms";
import type { FieldValue, Value } from "./field-value";

/** One text of a category: what its field shows, and how to parse typed text into the values of an update. */
export interface Text {
  name: string;
  label: string;
  stored: string;
  /** The text that stands in while this one is empty: another language's, or an ancestor's. */
  standIn?: string;
  /** Whether the stand-in is in another language. */
  isFallback?: boolean;
  choices?: string[];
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

/** A name in another language than the one that is shown. */
export const nameIn = ({ names }: Category, locale: string, required: boolean): Text => ({
  name: "name",
  label: "Name",
  stored: names?.[locale] ?? "",
  parse: (text) => (required && orNull(text) === null ? "A name can't be empty" : { name: orNull(text) }),
});

export const visibilityOf = ({ visible }: Category): Text => ({
  name: "visible",
  label: "Visible",
  stored: wordFor(visible),
  parse(text) {
    const answer = yesOrNo(text.trim());
    return answer === undefined ? "Visible must be Yes or No" : { visible: answer };
  },
});

const wordFor = (value: Value) => (typeof value === "boolean" ? (value ? "Yes" : "No") : String(value));

/** The texts to choose from, for a field that has only a few values. */
export const choicesOf = ({ type, choices = [] }: Field) =>
  type === "boolean" ? ["Yes", "No"] : type === "choice" ? choices : undefined;

export function parseValue(field: Field, text: string): Content | string {
  const { key, label, type } = field;
  if (orNull(text) === null) return { fields: { [key]: null } };
  const value = type === "text" || type === "markdown" ? text : meaningOf(field, text.trim());
  if (value !== undefined) return { fields: { [key]: value } };
  if (type === "image") return `${label} must be the address of an uploaded image`;
  const choices = choicesOf(field);
  return `${label} must be ${choices ? `one of ${choices.join(", ")}` : "a number, such as 12 or 0.5"}`;
}

export const customText = ({ own, standIn, isFallback }: FieldValue, field: Field): Text => ({
  name: `fields.${field.key}`,
  label: field.label,
  stored: wordFor(own ?? ""),
  standIn: standIn === undefined ? undefined : wordFor(standIn),
  isFallback,
  choices: choicesOf(field),
  parse: (text) => parseValue(field, text),
});
