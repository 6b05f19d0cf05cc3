import { sql } from "drizzle-orm";
import type { Zone } from "@/db/schema";
import type { PlacedCategory } from "@/lib/model/answers";
import { limits } from "@/lib/model/limits";
import { childRows, rowById, textRows } from "./fragments";
import { findById } from "./lookup";
import { isShown, placeFound } from "./place";
import type { View } from "./view";

/** A category that holds or held a segment of an address. Its zone is null once it is erased. */
type Holder = { id: number; zone: Zone | null; mergedInto: number | null };

/**
 * Finds the category at a present or former address, in any language or a mix of them. Each segment is tried first as a
 * present slug and then as a former slug, backtracking at a dead end. Only the last category has to exist for this
 * reader.
 */
export async function resolveAddress(view: View, address: string): Promise<PlacedCategory | undefined> {
  const segments = address.normalize("NFC").split("/").filter(Boolean);
  if (segments.length > limits.levels) return undefined;
  const present = await atPresentAddress(view, segments);
  if (present) return present;
  const tried = new Set<string>();

  async function below(parent: Holder | null, level: number): Promise<PlacedCategory | undefined> {
    const slug = segments[level];
    if (slug === undefined) return parent ? findById(view, parent.id) : undefined;
    for (const holder of await holdersOf(view, parent, slug)) {
      const found = await through(holder, level + 1);
      if (found) return found;
    }
  }

  async function through(holder: Holder, level: number): Promise<PlacedCategory | undefined> {
    const attempt = `${level} ${holder.id}`;
    if (tried.has(attempt)) return undefined;
    tried.add(attempt);
    const found = await below(holder, level);
    if (found || holder.mergedInto === null) return found;
    const [target] = await view.rows<Holder>(
      sql`select ${holderColumns} from ${rowById(view, sql`${holder.mergedInto}`)} c`,
    );
    return through(target ?? { id: holder.mergedInto, zone: null, mergedInto: null }, level);
  }

  return below(null, 0);
}

/** The most categories with one slug that `atPresentAddress` looks at. */
const fewNamesakes = 100;

/**
 * Finds the usual address, a present one in the reader's language, with one query. It goes by the last two segments,
 * and gives up if the last is a common slug.
 */
async function atPresentAddress(view: View, segments: string[]): Promise<PlacedCategory | undefined> {
  const [slug, parentSlug = null] = segments.toReversed();
  if (slug === undefined) return undefined;
  const likely = sql`
    select c.id from (${textsWithSlug(view, slug)} limit ${fewNamesakes}) t, ${rowById(view, sql`t.category_id`)} c
    where c.zone = 'live' and c.depth = ${segments.length - 1}::int and (c.parent_id is null
      or (select bool_or(slug = ${parentSlug}::text) from (${textRows(view, sql`c.parent_id`)}) above))
    limit 3`;
  const { data } = await placeFound(view, likely);
  return data.find((category) => category.path === segments.join("/") && isShown(view, category));
}

const textsWithSlug = ({ inTree }: View, slug: string) =>
  sql`select category_id, locale from category_texts where ${inTree} and slug between ${slug} and ${slug} order by slug`;

const holderColumns = sql`c.id, c.zone, c.merged_into as "mergedInto"`;

/**
 * Up to this many children, it is cheaper to look at each child's slug than at every category in the tree that has the
 * slug.
 */
const fewChildren = 50;

/** The child that has the slug now, followed by the categories that had it under this parent, the latest first. */
async function holdersOf(view: View, parent: Holder | null, slug: string): Promise<Holder[]> {
  const parentId = parent?.id ?? null;
  const zone = parent?.zone ?? "live";
  const few = sql`(select count(*) <= ${fewChildren} from children)`;
  // Only slugs in the tree's present languages count. In data of format 1, a removed language has left its slugs
  // stored.
  const inUse = sql`array_position(${sql.param(view.tree.locales)}::text[], locale) > 0`;
  const holders = await view.rows<Holder & { version: number }>(sql`
    with children as (${childRows(view, parentId, 0, zone)} limit ${fewChildren + 1})
    (select ${holderColumns}, 'infinity'::float8 as version from children c
      where ${few} and (select bool_or(slug = ${slug} and ${inUse}) from (${textRows(view)}) t))
    union all
    (select ${holderColumns}, 'infinity'
      from (${textsWithSlug(view, slug)}) t,
        ${rowById(view, sql`t.category_id`)} c
      where not ${few} and ${inUse} and c.zone = ${zone} and c.parent_id is not distinct from ${parentId}::int
      limit 1)
    union all
    (select r.category_id, c.zone, c.merged_into, r.version
      from (select * from redirects where ${view.inTree} and parent_id = ${parentId ?? 0} and slug = ${slug}) r
        left join ${rowById(view, sql`r.category_id`)} c on true)`);
  return holders.toSorted((a, b) => b.version - a.version);
}
