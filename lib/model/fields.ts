import type { FieldDefinition } from "@/db/schema";
import { Refusal } from "./refusal";
import { tidy } from "./text";
import { webUrl } from "./text-schemas";

type Value = string | number | boolean;

function faultOf(field: FieldDefinition, value: Value): string | undefined {
  switch (field.type) {
    case "text":
      return typeof value === "string" ? undefined : "text";
    case "number":
      return Number.isFinite(value) ? undefined : "a number";
    case "boolean":
      return typeof value === "boolean" ? undefined : "true or false";
    case "choice":
      return field.choices?.some((choice) => choice === value)
        ? undefined
        : `one of ${field.choices?.join(", ")}`;
    case "url":
      return webUrl(field.label).safeParse(value).data === value
        ? undefined
        : "an address that starts with http:// or https://";
  }
}

/** Checks values against the tree's field definitions. Empty text becomes null, which clears a field. */
export function checkFields(definitions: FieldDefinition[], values: Record<string, Value | null>) {
  const checked = Object.entries(values).map(([key, value]): [string, Value | null] => {
    const field = definitions.find((definition) => definition.key === key);
    if (!field) throw new Refusal("invalid", `This tree has no field “${key}”`, `fields.${key}`);
    if (value === null || value === "") return [key, null];
    const fault = faultOf(field, value);
    if (fault) throw new Refusal("invalid", `${field.label} must be ${fault}`, `fields.${key}`);
    return [key, value];
  });
  return Object.fromEntries(checked);
}

/** False for a stored value whose field has since been dropped or redefined. */
export function fitsField(definitions: FieldDefinition[], key: string, value: Value): boolean {
  return definitions.some((field) => field.key === key && faultOf(field, value) === undefined);
}

export const yesOrNo = (text: string): boolean | undefined =>
  /^(1|true|t|yes|y|on|x|ja|oui|wahr|vrai|active|enabled|visible|published)$/i.test(text)
    ? true
    : /^(0|-2|false|f|no|n|off|nein|non|falsch|faux|inactive|disabled|hidden|unpublished)$/i.test(text)
      ? false
      : undefined;

/** Parses trimmed text as a value of this field. Undefined if the text is not a valid value. */
export function readValue(field: FieldDefinition, text: string): Value | undefined {
  let value: Value | undefined = text;
  if (field.type === "boolean") value = yesOrNo(text);
  if (field.type === "number") {
    // 1,5 is a number with a decimal comma, but 1,500 could be either.
    const digits = /^-?\d+,(\d\d?|\d{4,})$/.test(text) ? text.replace(",", ".") : text;
    value = /^[-+.\d]/.test(digits) && !/[xob]/i.test(digits) ? Number(digits) : undefined;
  }
  if (field.type === "choice" && !field.choices?.includes(text)) {
    value = field.choices?.find((one) => tidy(one).toLowerCase() === text.toLowerCase());
  }
  return value === undefined || faultOf(field, value) ? undefined : value;
}
