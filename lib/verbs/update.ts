import { type Contents, readContents } from "@/lib/categories/contents";
import { inUse } from "@/lib/categories/in-use";
import { findLive } from "@/lib/categories/locate";
import { languagesFor } from "@/lib/categories/read/languages";
import type { OpenChange } from "@/lib/changes/open-change";
import type { Values } from "@/lib/changes/step";
import { difference, edit } from "@/lib/changes/steps/edit";
import { checkLocale } from "@/lib/changes/steps/guards";
import { textKeys } from "@/lib/changes/steps/marks";
import { lastChangeOf } from "@/lib/history/blame";
import type { CommandOf, Content } from "@/lib/model/commands";
import { bySlot } from "@/lib/model/fields";
import { languageName } from "@/lib/model/language-name";
import { Refusal } from "@/lib/model/refusal";
import { altTextOf, fieldOf, slotAt, slotKey, splitSlot, valueIn } from "@/lib/model/slots";

export async function updateCategory(change: OpenChange, command: CommandOf<"update">): Promise<string> {
  const { type: _type, id, locale: asked, expected, ...content } = command;
  const locale = checkLocale(change, asked);
  const { name } = await findLive(change, id, "id");
  const stored = (await readContents(change, [id])).get(id)!;
  const values = valuesOf(change, locale, content);
  const { to: differing } = difference(stored, locale, values);

  const [clash] = expected ? clashes(change, inUse(change.tree, stored), locale, differing, expected) : [];
  if (clash) {
    const who = (await lastChangeOf(change, [id], "content"))?.actor.name ?? "Someone";
    const message = `${who} has just changed the ${labelOf(change, clash)} of ${name}`;
    throw new Refusal("conflict", message, splitSlot(clash).fieldKey);
  }
  const fields = values.fields && { ...orphanedAltTexts(change, differing), ...values.fields };
  await edit(change, [{ id, locale, ...values, fields, slugTyped: true }]);
  if (values.slug) change.typedSlugs.set(id, values.slug);
  return describe(change, name, locale, differing);
}

/** A command's content as it is stored: with its values by slot, and with null for what is empty. */
const valuesOf = ({ tree }: OpenChange, locale: string, content: Content): Values => ({
  ...content,
  description: content.description === "" ? null : content.description,
  synonyms: content.synonyms?.length === 0 ? null : content.synonyms,
  fields: content.fields && bySlot(tree, locale, content.fields),
});

/** Clears the alt texts of each image that these values remove, which would otherwise describe the next image. */
function orphanedAltTexts({ tree }: OpenChange, { fields = {} }: Values): Record<string, null> {
  const keys = Object.keys(fields).flatMap((key) => {
    const slot = slotAt(tree, key);
    if (slot?.field.type !== "image" || fields[key] !== null) return [];
    return (slot.locale ? [slot.locale] : tree.locales).map((locale) =>
      slotKey(altTextOf(slot.field), locale),
    );
  });
  return Object.fromEntries(keys.map((key) => [key, null]));
}

/** The keys that `values` sets, such as `name` and `fields.seo_title:de`. */
const keysOf = ({ fields = {}, ...rest }: Values) => [
  ...Object.keys(rest),
  ...Object.keys(fields).map((key) => `fields.${key}`),
];

const slotOf = ({ tree }: OpenChange, key: string) =>
  key.startsWith("fields.") ? slotAt(tree, key.slice("fields.".length)) : undefined;

/**
 * The keys whose stored values this write would overwrite without the writer having seen them. Where nothing is stored,
 * the writer was shown another language's text or an ancestor's value instead, and expects that.
 */
function clashes(change: OpenChange, stored: Contents, locale: string, differing: Values, expected: Content) {
  const known = Object.entries(expected.fields ?? {}).filter(([key]) => fieldOf(change.tree.fields, key));
  const seen = valuesOf(change, locale, { ...expected, fields: Object.fromEntries(known) });
  const { from, to: surprises } = difference(stored, locale, seen);
  const { chain } = languagesFor(change.tree.locales, locale);
  const stoodIn = (key: string) => {
    const slot = slotOf(change, key);
    if (!slot) {
      const text = (["name", "slug", "description"] as const).find((each) => each === key);
      return text && from[text] === null && chain.some((other) => stored.texts[other]?.[text] === seen[text]);
    }
    const isShown = (other: string) =>
      valueIn(stored.fields, slotKey(slot.field, other)) === seen.fields?.[slot.key];
    return from.fields?.[slot.key] === null && (slot.field.inherited || chain.some(isShown));
  };
  return keysOf(surprises).filter((key) => keysOf(differing).includes(key) && !stoodIn(key));
}

function labelOf(change: OpenChange, key: string): string {
  if (key === "visible") return "visibility";
  const slot = slotOf(change, key);
  return slot ? `“${slot.field.label}”` : key;
}

function describe(change: OpenChange, name: string, locale: string, values: Values): string {
  const keys = keysOf(values);
  const translation = locale !== change.defaultLocale;
  if (keys.length === 1 && values.name) {
    return translation
      ? `Named ${name} ${values.name} in ${languageName(locale)}`
      : `Renamed ${name} to ${values.name}`;
  }
  if (keys.length === 1 && values.visible !== undefined)
    return values.visible ? `Made ${name} visible` : `Hid ${name}`;
  const what = new Intl.ListFormat("en").format(keys.map((key) => labelOf(change, key)));
  const isText = (key: string) => textKeys.some((text) => text === key) || slotOf(change, key)?.locale;
  return `Changed the ${what} of ${name}${translation && keys.some(isText) ? ` in ${languageName(locale)}` : ""}`;
}
