import { createHash } from "node:crypto";
import { digestOf } from "@/lib/model/image-url";
import { treeSettings } from "@/lib/model/settings";
import { slotsOf } from "@/lib/model/slots";
import type { Sheet } from "../containers/sheet";
import { quoted, refusalAt } from "../problems";
import { fieldTitle } from "../titles/fields";
import { type Group, isGroup, isList, isRecord, member, plainValue } from "./value";

// The parts that only our own JSON export has.

const declaration = treeSettings
  .pick({ name: true, locales: true, fields: true, keepSlugs: true, readings: true })
  .partial()
  .strip();

function typed(key: string, text: string) {
  if (key === "headerLine") return Number(text);
  return /^(translated|inherited|keepSlugs|keepEntities|unusedAsFields)$/.test(key) &&
    /^(true|false)$/.test(text)
    ? text === "true"
    : text;
}

/** The tree's settings, or undefined if the file is not our export. */
export function settingsIn(root: Group): Sheet["declared"] {
  const settings = member(root, "tree");
  if (!isGroup(settings) || !member(settings, "locales")) return undefined;
  const { data, error } = declaration.safeParse(plainValue(settings, typed));
  if (error) throw refusalAt(settings.line, error.issues[0]?.message ?? "The tree's settings are not valid");
  return data;
}

/** Gives the keys that hold field values the titles that their columns have in a table. */
export function ownTitles(keys: string[], { locales = [], fields = [] }: NonNullable<Sheet["declared"]>) {
  const titles = new Map(
    slotsOf({ locales, fields }).map((slot) => {
      const { field, locale = locales[0] } = slot;
      return [
        `${locale === locales[0] ? "" : `translations.${locale}.`}fields.${field.key}`,
        fieldTitle(slot),
      ];
    }),
  );
  return keys.map((key) => titles.get(key) ?? key);
}

/** Each image is listed under its URL, as its bytes in parts of base64. */
export function imagesIn(root: Group): Sheet["images"] {
  const listed = member(root, "images");
  if (!isRecord(listed)) return undefined;
  const images = listed.keys.map((url, index): [string, Buffer] => {
    const parts = listed.values[index];
    const bytes = Buffer.from(
      isList(parts) ? parts.values.filter((part) => typeof part === "string").join("") : "",
      "base64",
    );
    const digest = createHash("sha256").update(bytes).digest("hex");
    if (digest === digestOf(url)) return [digest, bytes];
    throw refusalAt(isGroup(parts) ? parts.line : listed.line, `The image ${quoted(url)} is damaged`);
  });
  return new Map(images);
}
