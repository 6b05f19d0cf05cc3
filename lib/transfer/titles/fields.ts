import type { FieldDefinition } from "@/db/schema";
import { canonicalLocale, fieldTypes, treeSettings } from "@/lib/model/settings";
import { ownerKey, type Slot } from "@/lib/model/slots";

// A column's title can hold a field's whole definition: `Season [season: choice: Spring | Summer]`. The key is that of
// a slot, so a language in it marks a translated field: `Badge [badge:de: inherited text]`.

export function fieldTitle({ key, field: { label, type, inherited, choices = [] } }: Slot): string {
  const listed = choices.map((choice) => choice.replace(/[\\|[\]]/g, "\\$&")).join(" | ");
  return `${label} [${key}: ${inherited ? "inherited " : ""}${type}${listed && `: ${listed}`}]`;
}

const definition = new RegExp(
  String.raw`^(.*) \[(\w+(?:\.alt)?)(?::([\w-]+))?: (inherited )?(${fieldTypes.join("|")})(?:: ((?:\\.|[^\\[\]])+))?\]$`,
  "i",
);

/** The role that a title gives its column, and the field that it defines. An alt text is defined by its image. */
export function fieldOfTitle(title: string): { role: string; field?: FieldDefinition } | undefined {
  const [, label, given, tag, inherited, type, listed] = definition.exec(title) ?? [];
  const [key, locale] = [given?.toLowerCase(), tag && canonicalLocale(tag)];
  if (key === undefined || (tag && !locale)) return undefined;
  const role = `field:${key}${locale ? `:${locale}` : ""}`;
  if (ownerKey(key) !== key) return { role };

  const choices = listed?.match(/(?:\\.|[^\\|])+/g)?.map((choice) => choice.replace(/\\(.)/g, "$1"));
  const traits = {
    ...(choices && { choices }),
    ...(locale && { translated: true }),
    ...(inherited && { inherited: true }),
  };
  const parsed = treeSettings.shape.fields.safeParse([{ key, label, type: type?.toLowerCase(), ...traits }]);
  return parsed.data && { role, field: parsed.data[0] };
}
