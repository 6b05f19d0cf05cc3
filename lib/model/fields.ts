import type { FieldDefinition } from "@/db/schema";
import { meaningOf } from "./cells";
import { digestOf } from "./image-url";
import { Refusal } from "./refusal";
import { type Definitions, fieldOf, slotAt, slotKey, splitSlot } from "./slots";
import { webUrl } from "./text-schemas";

type Value = string | number | boolean;

function faultOf(field: FieldDefinition, value: Value): string | undefined {
  switch (field.type) {
    case "text":
    case "markdown":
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
    case "image":
      return digestOf(value) ? undefined : "the url of an uploaded image";
  }
}

type Values = Record<string, Value | null>;

const noSuchField = (key: string) =>
  new Refusal("invalid", `This tree has no field “${key}”`, `fields.${key}`);

/** Turns values by field, as a command in one language gives them, into values by slot. */
export function bySlot({ fields }: Definitions, locale: string, values: Values): Values {
  const slots = Object.entries(values).map(([key, value]): [string, Value | null] => {
    const field = fieldOf(fields, key);
    if (!field) throw noSuchField(key);
    return [slotKey(field, locale), value === "" ? null : value];
  });
  return Object.fromEntries(slots);
}

export function checkValue(field: FieldDefinition, value: Value): Value {
  const fault = faultOf(field, value);
  if (fault) throw new Refusal("invalid", `${field.label} must be ${fault}`, `fields.${field.key}`);
  return value;
}

/** Checks values by slot against the tree's field definitions. Empty text becomes null, which clears a slot. */
export function checkFields(tree: Definitions, values: Values): Values {
  const checked = Object.entries(values).map(([key, value]): [string, Value | null] => {
    const slot = slotAt(tree, key);
    if (!slot) throw noSuchField(splitSlot(key).fieldKey);
    return [key, value === null || value === "" ? null : checkValue(slot.field, value)];
  });
  return Object.fromEntries(checked);
}

export const fitsField = (field: FieldDefinition, value: Value) => faultOf(field, value) === undefined;

/** False for a stored value whose field or language has since been dropped or redefined. */
export function fitsSlot(tree: Definitions, key: string, value: Value): boolean {
  const slot = slotAt(tree, key);
  return slot !== undefined && fitsField(slot.field, value);
}

/** Parses trimmed text as a value of this field. Undefined if the text is not a valid value. */
export function readValue(field: FieldDefinition, text: string): Value | undefined {
  const value = meaningOf(field, text);
  return value === undefined || faultOf(field, value) ? undefined : value;
}
