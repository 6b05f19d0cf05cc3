import type { FieldValues, TreeRow } from "@/db/schema";
import { may } from "@/lib/auth/authorize";
import type { OpenChange } from "@/lib/changes/open-change";
import { configure } from "@/lib/changes/steps/configure";
import type { NewCategory } from "@/lib/changes/steps/create";
import { fitsField } from "@/lib/model/fields";
import { languageName } from "@/lib/model/language-name";
import { parse, Refusal } from "@/lib/model/refusal";
import { treeSettings } from "@/lib/model/settings";
import { ownerKey, slotsOf, splitSlot, valueIn } from "@/lib/model/slots";
import { successorOf } from "@/lib/trees/conversion";

/**
 * Adapts copies from another tree to this tree's languages and fields, in place. For an admin, the languages and fields
 * that the copies use are added, as by an import. If texts or values still do not fit, the refusal names them, unless
 * the caller agrees to `leaveOut`.
 */
export async function fitCopies(
  change: OpenChange,
  source: TreeRow,
  copies: NewCategory[],
  leaveOut: boolean,
) {
  if (may(change.actor, "admin", change.tree.id)) await addDefinitions(change, source, copies);
  const { locales } = change.tree;
  const slots = slotsOf(source).map((slot) => ({
    ...slot,
    successor: successorOf(slot.key, change.tree),
  }));
  const lost = new Set<string>();
  for (const copy of copies) {
    const { name, slug, slugTyped } = copy.texts[source.locales[0]] ?? {};
    const texts = Object.entries(copy.texts).filter(([locale]) => {
      if (!locales.includes(locale)) lost.add(`the ${languageName(locale)} texts`);
      return locales.includes(locale);
    });
    copy.texts = Object.fromEntries(texts);
    const own = copy.texts[change.defaultLocale];
    if (!own?.name)
      copy.texts[change.defaultLocale] = { ...own, name, ...(!own?.slug && { slug, slugTyped }) };

    const values = new Map<string, FieldValues[string]>();
    for (const { key, field, locale, successor } of slots) {
      const value = valueIn(copy.fields, key) ?? null;
      if (value === null) continue;
      if (successor && !values.has(successor.key) && fitsField(successor.field, value))
        values.set(successor.key, value);
      else lost.add(`${locale ? `the ${languageName(locale)} ` : ""}values of “${field.label}”`);
    }
    copy.fields = Object.fromEntries(values);
  }
  if (lost.size === 0 || leaveOut) return;
  const what = new Intl.ListFormat("en").format(lost);
  throw new Refusal("conflict", `This tree's languages and fields have no place for ${what}`, "leaveOut");
}

async function addDefinitions(change: OpenChange, source: TreeRow, copies: NewCategory[]): Promise<void> {
  const { locales, fields } = change.tree;
  const used = [...new Set(copies.flatMap((copy) => Object.keys(copy.fields ?? {})))].map(splitSlot);
  const newLocales = source.locales.filter(
    (locale) =>
      !locales.includes(locale) &&
      (used.some((slot) => slot.locale === locale) ||
        copies.some(({ texts }) => Object.hasOwn(texts, locale))),
  );
  const newFields = source.fields.filter(
    ({ key }) =>
      !fields.some((field) => field.key === key) && used.some(({ fieldKey }) => ownerKey(fieldKey) === key),
  );
  const settings = { locales: [...locales, ...newLocales], fields: [...fields, ...newFields] };
  await configure(change, parse(treeSettings.pick({ locales: true, fields: true }), settings));
}
