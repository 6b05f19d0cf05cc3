import type { FieldDefinition } from "@/db/schema";
import { treeSettings } from "@/lib/model/settings";

// A column's title can hold a field's whole definition: `Season [season: choice: Spring | Summer]`.

export function fieldTitle({ key, label, type, choices = [] }: FieldDefinition): string {
  const listed = choices.map((choice) => choice.replace(/[\\|[\]]/g, "\\$&")).join(" | ");
  return `${label} [${key}: ${type}${listed && `: ${listed}`}]`;
}

const definition = /^(.*) \[(\w+): (text|number|boolean|choice|url)(?:: ((?:\\.|[^\\[\]])+))?\]$/i;

export function fieldOfTitle(title: string): FieldDefinition | undefined {
  const [, label, key, type, listed] = definition.exec(title) ?? [];
  if (key === undefined) return undefined;
  const choices = listed?.match(/(?:\\.|[^\\|])+/g)?.map((choice) => choice.replace(/\\(.)/g, "$1"));
  const field = { key: key.toLowerCase(), label, type: type?.toLowerCase(), ...(choices && { choices }) };
  return treeSettings.shape.fields.safeParse([field]).data?.[0];
}
