import type { Category, Field } from "@/lib/model/answers";
import type { Content } from "@/lib/model/commands";

/** One text of a category: what its field shows, and how to parse typed text into the values of an update. */
export interface Text {
  name: string;
  label: string;
  stored: string;
  /** The default language's text, which stands in while this one is empty. */
  fallback?: string;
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
    fallback: missing && value ? value : undefined,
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

export function customText({ fields }: Category, { key, label, type }: Field): Text {
  return {
    name: `fields.${key}`,
    label,
    stored: Object.hasOwn(fields, key) ? String(fields[key]) : "",
    parse(text) {
      if (orNull(text) === null) return { fields: { [key]: null } };
      if (type !== "number") return { fields: { [key]: type === "url" ? text.trim() : text } };
      const isNumber =
        /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) && Number.isFinite(Number(text));
      return isNumber ? { fields: { [key]: Number(text) } } : `${label} must be a number, such as 12 or 0.5`;
    },
  };
}
