import { isDeepStrictEqual } from "node:util";
import { eq } from "drizzle-orm";
import { trees } from "@/db/schema";
import { authorize } from "@/lib/auth/authorize";
import { type TreeSettings, treeSettings } from "@/lib/model/settings";
import { type ChoiceChange, Conversion } from "@/lib/trees/conversion";
import { relabels } from "@/lib/trees/narrowing";
import { claimingSlug } from "@/lib/trees/slug";
import type { OpenChange } from "../open-change";
import { clearLeftovers, convertValues } from "./fields";
import { checkFitAsDefault, clearTexts, nameTrashed, swapLabels, textsIn } from "./languages";

type Setting = keyof TreeSettings;

/** Saved readings belong to importing, which editors do. */
export const roleToChange = (keys: Setting[]) =>
  keys.length === 1 && keys[0] === "readings" ? "editor" : "admin";

/** The keys of the given settings whose values differ from the tree's. */
export const differingSettings = (change: OpenChange, settings: Partial<TreeSettings>): Setting[] =>
  treeSettings
    .keyof()
    .options.filter(
      (key) => settings[key] !== undefined && !isDeepStrictEqual(settings[key], change.tree[key]),
    );

/**
 * Changes the tree's settings, and edits its live and trashed categories to fit them, so that no text or value stays
 * stored without being shown. These are ordinary `edit` steps, so they are undone, checked against later changes and
 * erased like any other edit.
 */
export async function configure(
  change: OpenChange,
  settings: Partial<TreeSettings>,
  choiceChanges: readonly ChoiceChange[] = [],
) {
  const { tree: old, defaultLocale } = change;
  const { locales = old.locales, fields = old.fields } = settings;
  const conversion = new Conversion(old, { locales, fields }, choiceChanges);
  const keys = differingSettings(change, settings);
  if (keys.length > 0) authorize(change.actor, roleToChange(keys), old.id);

  const relabel = relabels(old, { locales, fields });
  const added = locales.slice(relabel ? 1 : 0).filter((locale) => !old.locales.includes(locale));
  const removed = old.locales.slice(relabel ? 1 : 0).filter((locale) => !locales.includes(locale));

  await clearTexts(change, await textsIn(change, added, { retired: true }));
  await clearLeftovers(change, conversion.addedKeys);
  if (removed.length > 0) await nameTrashed(change, relabel ? locales.with(0, defaultLocale) : locales);
  await storeSettings(change, settings, relabel);
  const dropped = await textsIn(change, removed);
  await clearTexts(change, dropped);
  await convertValues(change, conversion);
  return { keys, relabel, removedTexts: dropped.length, fields: conversion.impact() };
}

/** Changes the settings alone. With `relabel`, the texts of the default language go over to the new default. */
export async function storeSettings(change: OpenChange, settings: Partial<TreeSettings>, relabel: boolean) {
  const keys = differingSettings(change, settings);
  if (keys.length === 0) return;
  authorize(change.actor, roleToChange(keys), change.tree.id);
  const pick = (all: Partial<TreeSettings>): Partial<TreeSettings> =>
    Object.fromEntries(keys.map((key) => [key, all[key]]));
  const [from, to] = [pick(change.tree), pick(settings)];

  const [first = change.defaultLocale, ...others] = to.locales ?? change.tree.locales;
  if (relabel) await swapLabels(change, change.defaultLocale, first);
  else if (first !== change.defaultLocale) await checkFitAsDefault(change, first);
  const values = { ...to, locales: [first, ...others] satisfies [string, ...string[]] };
  await claimingSlug(to.slug, () => change.db.update(trees).set(values).where(eq(trees.id, change.tree.id)));
  change.tree = { ...change.tree, ...values };
  change.configured = true;
  await change.inverse.note({ type: "configure", from: to, to: from, relabel });
}
