import type { FieldDefinition } from "@/db/schema";
import { Refusal } from "@/lib/model/refusal";
import { fieldOf } from "@/lib/model/slots";
import { kindOf, qualifierOf } from "../columns/columns";
import type { ReadFile } from "../read";
import { ignoring } from "./ignoring";

/** Refuses an import of texts only that could do nothing, or is asked for more than texts. */
export function checkTextsOnly(mirror: boolean | undefined, hasTree: boolean): void {
  if (mirror) {
    const cause = "A mirror adds, moves and removes categories, so it can't be limited to texts";
    throw new Refusal("invalid", `${cause}. Choose one of the two`, "textsOnly");
  }
  if (!hasTree) {
    const cause = "This tree does not exist yet, so it has no texts to change";
    throw new Refusal("invalid", `${cause}. Import its categories first`, "textsOnly");
  }
}

/**
 * The file without the columns that hold no text, so that they add no field to the tree and a fault in them does not
 * matter. Codes and parents stay, since rows are matched by them.
 */
export function withTextsOnly(file: ReadFile, fields: FieldDefinition[]): ReadFile {
  const { columns, declared, forest } = file;
  if (forest.items) {
    const cause = "This file is a list of items, which has no texts of categories";
    throw new Refusal("invalid", `${cause}. Import it without limiting it to texts`, "textsOnly");
  }
  const translated = declared?.fields?.filter((field) => field.translated);
  const isText = (role: string) => {
    if (kindOf(role) !== "field") return role !== "visible" && role !== "hidden";
    const key = qualifierOf(role) ?? "";
    const field = fieldOf(fields, key) ?? fieldOf(translated ?? [], key);
    return field ? field.translated : columns.roles.some((other) => other.startsWith(`field:${key}:`));
  };
  const hasImages = [...fields, ...(translated ?? [])].some(
    (field) => field.translated && field.type === "image",
  );
  return {
    ...ignoring(file, (role) => !isText(role)),
    newFields: [],
    images: hasImages ? file.images : undefined,
    declared: declared && { ...declared, fields: translated },
  };
}
