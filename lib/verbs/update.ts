import { type Contents, withContents } from "@/lib/categories/contents";
import { inUse } from "@/lib/categories/in-use";
import { locate, notLive } from "@/lib/categories/locate";
import { languagesFor } from "@/lib/categories/read/languages";
import type { OpenChange } from "@/lib/changes/open-change";
import { listed } from "@/lib/changes/sentences";
import type { Values } from "@/lib/changes/step";
import { difference, type Edit, edit } from "@/lib/changes/steps/edit";
import { checkLocale } from "@/lib/changes/steps/guards";
import { textKeys } from "@/lib/changes/steps/marks";
import { lastChangeOf } from "@/lib/history/blame";
import type { CommandOf, Content } from "@/lib/model/commands";
import { bySlot } from "@/lib/model/fields";
import { languageName } from "@/lib/model/language-name";
import { Refusal } from "@/lib/model/refusal";
import { altTextOf, fieldOf, slotAt, slotKey, splitSlot, valueIn } from "@/lib/model/slots";

type Edits = CommandOf<"updateMany">["edits"];

/** What an edit altered in one category. */
interface Alteration {
  id: number;
  name: string;
  locale: string;
  values: Values;
}

export async function updateCategory(change: OpenChange, command: CommandOf<"update">): Promise<string> {
  const { type: _type, id, ...rest } = command;
  return update(change, [{ ids: [id], ...rest }], "id");
}

export const updateCategories = (change: OpenChange, { edits }: CommandOf<"updateMany">) =>
  update(change, edits, "edits");

async function update(change: OpenChange, edits: Edits, field: string): Promise<string> {
  const targets = edits.flatMap(({ ids, locale: asked, expected, ...content }) => {
    const locale = checkLocale(change, asked);
    const values = valuesOf(change, locale, content);
    return ids.map((id) => ({ id, locale, values, expected }));
  });
  const writes: Edit[] = [];
  const alterations: Alteration[] = [];
  for await (const { slice, contents } of withContents(change, targets)) {
    for (const { id, locale, values, expected } of slice) {
      const stored = contents.get(id);
      if (stored?.zone !== "live") throw notLive((await locate(change, [id])).get(id), field);
      const name = stored.texts[change.defaultLocale]?.name ?? "";
      const { to: differing } = difference(stored, locale, values);

      const [clash] = expected
        ? clashes(change, inUse(change.tree, stored), locale, differing, expected)
        : [];
      if (clash) {
        const who = (await lastChangeOf(change, [id], "content"))?.actor.name ?? "Someone";
        const message = `${who} has just changed the ${labelOf(change, clash)} of ${name}`;
        throw new Refusal("conflict", message, splitSlot(clash).fieldKey);
      }
      const fields = values.fields && { ...orphanedAltTexts(change, differing), ...values.fields };
      writes.push({ id, locale, ...values, fields, slugTyped: true });
      if (values.slug) change.typedSlugs.set(id, values.slug);
      if (keysOf(differing).length > 0) alterations.push({ id, name, locale, values: differing });
    }
  }
  await edit(change, writes);
  return describe(change, alterations);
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

function describe(change: OpenChange, alterations: Alteration[]): string {
  const whose = listed([...new Map(alterations.map((each) => [each.id, each])).values()]);
  const keys = [...new Set(alterations.flatMap(({ values }) => keysOf(values)))];
  const [locale = change.defaultLocale, another] = new Set(alterations.map((each) => each.locale));
  const translation = locale !== change.defaultLocale && !another;
  const { name, visible } = alterations[0]?.values ?? {};
  if (keys.length === 1 && name && alterations.length === 1)
    return translation ? `Named ${whose} ${name} in ${languageName(locale)}` : `Renamed ${whose} to ${name}`;
  if (
    keys.length === 1 &&
    visible !== undefined &&
    alterations.every((each) => each.values.visible === visible)
  )
    return visible ? `Made ${whose} visible` : `Hid ${whose}`;
  const what = new Intl.ListFormat("en").format(new Set(keys.map((key) => labelOf(change, key))));
  const isText = (key: string) => textKeys.some((text) => text === key) || slotOf(change, key)?.locale;
  return `Changed the ${what} of ${whose}${translation && keys.some(isText) ? ` in ${languageName(locale)}` : ""}`;
}
