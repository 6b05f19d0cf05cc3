import type { Field } from "./answers";

// A slot is where one value of a category is stored. Its key is that of its field, followed by a language if the field
// is translated: `tax_class`, `seo_title:de`. An image field brings a translated field for its alt text:
// `photo.alt:de`. Steps, marks and files all go by slots, so they need not know what kind of field a value belongs to.

export interface Definitions {
  locales: readonly string[];
  fields: readonly Field[];
}

export interface Slot {
  key: string;
  field: Field;
  /** Absent unless the field is translated. */
  locale?: string;
}

const altSuffix = ".alt";

export const altTextOf = ({ key, label, inherited }: Field): Field => ({
  key: key + altSuffix,
  label: `${label} alt text`,
  type: "text",
  translated: true,
  inherited,
});

/** The key of the field that the tree's settings define: `photo` for `photo.alt`. */
export const ownerKey = (key: string) => (key.endsWith(altSuffix) ? key.slice(0, -altSuffix.length) : key);

export const withAltTexts = (fields: readonly Field[]) =>
  fields.flatMap((field) => (field.type === "image" ? [field, altTextOf(field)] : field));

/** Finds a field, or an image's alt text, by its key. */
export function fieldOf(fields: readonly Field[], key: string): Field | undefined {
  const owner = ownerKey(key);
  const field = fields.find((each) => each.key === owner);
  if (owner === key) return field;
  return field?.type === "image" ? altTextOf(field) : undefined;
}

export const slotKey = ({ key, translated }: Field, locale: string) =>
  translated ? `${key}:${locale}` : key;

export function splitSlot(key: string): { fieldKey: string; locale?: string } {
  const colon = key.indexOf(":");
  return colon < 0 ? { fieldKey: key } : { fieldKey: key.slice(0, colon), locale: key.slice(colon + 1) };
}

/** The slot with this key, if the tree has one. */
export function slotAt({ fields, locales }: Definitions, key: string): Slot | undefined {
  const { fieldKey, locale } = splitSlot(key);
  const field = fieldOf(fields, fieldKey);
  const exists = locale === undefined ? !field?.translated : field?.translated && locales.includes(locale);
  return field && exists ? { key, field, locale } : undefined;
}

/** All of a tree's slots, by field and then by language. */
export const slotsOf = ({ fields, locales }: Definitions): Slot[] =>
  withAltTexts(fields).flatMap((field) =>
    field.translated
      ? locales.map((locale) => ({ key: slotKey(field, locale), field, locale }))
      : { key: field.key, field },
  );

/** A record's own value. A field may have a key such as `constructor`, which every object inherits. */
export const valueIn = <Value>(values: Readonly<Record<string, Value>> | null | undefined, key: string) =>
  values && Object.hasOwn(values, key) ? values[key] : undefined;
