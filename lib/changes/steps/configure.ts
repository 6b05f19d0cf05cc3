import { isDeepStrictEqual } from "node:util";
import { eq, sql } from "drizzle-orm";
import { unplanned } from "@/db/records";
import { trees } from "@/db/schema";
import { authorize } from "@/lib/auth/authorize";
import { Refusal } from "@/lib/refusal";
import { counted } from "@/lib/text";
import { languageName } from "@/lib/trees/language-name";
import { type TreeSettings, treeSettings } from "@/lib/trees/settings";
import { claimingSlug } from "@/lib/trees/slug";
import type { OpenChange } from "../open-change";

type Setting = keyof TreeSettings;

/** Those of the settings that are not as the tree has them. */
export const differingSettings = (change: OpenChange, settings: Partial<TreeSettings>): Setting[] =>
  treeSettings
    .keyof()
    .options.filter(
      (key) => settings[key] !== undefined && !isDeepStrictEqual(settings[key], change.tree[key]),
    );

/** Changes the tree's settings, and says which. Texts and values of a dropped language or field stay stored. */
export async function configure(change: OpenChange, settings: Partial<TreeSettings>): Promise<Setting[]> {
  const keys = differingSettings(change, settings);
  if (keys.length === 0) return keys;
  authorize(change.actor, "admin", change.tree.id);
  const pick = (all: Partial<TreeSettings>): Partial<TreeSettings> =>
    Object.fromEntries(keys.map((key) => [key, all[key]]));
  const [from, to] = [pick(change.tree), pick(settings)];

  const [first = change.defaultLocale, ...others] = to.locales ?? change.tree.locales;
  if (first !== change.defaultLocale)
    await switchDefault(change, first, others.includes(change.defaultLocale));
  const values = { ...to, locales: [first, ...others] satisfies [string, ...string[]] };
  await claimingSlug(to.slug, () => change.db.update(trees).set(values).where(eq(trees.id, change.tree.id)));
  change.tree = { ...change.tree, ...values };
  change.inverse.push({ type: "configure", from: to, to: from });
  return keys;
}

async function switchDefault({ db, tree, defaultLocale }: OpenChange, locale: string, keepsOld: boolean) {
  const [found] = await db.execute<{ used: boolean; missing: number }>(sql`
    select coalesce(bool_or(t.locale is not null), false) as used,
      count(*) filter (where c.zone = 'live' and t.name is null)::int as missing
    from categories c
    left join category_texts t on t.tree_id = c.tree_id and t.category_id = c.id and t.locale = ${locale}
    where c.tree_id = ${unplanned(tree.id)}`);
  const old = sql`tree_id = ${unplanned(tree.id)} and locale = ${defaultLocale}`;

  // Swapping the default for an unused language corrects its label: the texts were in that language all along.
  if (!found?.used && !keepsOld) {
    await db.execute(sql`update category_texts set locale = ${locale} where ${old}`);
    return;
  }
  if (found?.missing) {
    const lacking = counted(found.missing, "category has", "categories have");
    throw new Refusal(
      "invalid",
      `${languageName(locale)} can't be the default: ${lacking} no name in it`,
      "locales",
    );
  }
  // What is in the trash needs a name when it comes back.
  await db.execute(sql`
    insert into category_texts as t (tree_id, category_id, locale, name, slug, folded)
    select tree_id, category_id, ${locale}, name, slug, folded from category_texts where ${old}
    on conflict (tree_id, category_id, locale) do update
    set name = excluded.name, folded = excluded.folded, slug = coalesce(t.slug, excluded.slug) where t.name is null`);
}
