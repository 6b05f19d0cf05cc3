import { sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { hiddenFromPlanner, hiddenList, records, slices } from "@/db/records";
import type { Zone } from "@/db/schema";
import { type InTree, locate } from "@/lib/categories/locate";
import type { Refusal } from "@/lib/model/refusal";
import { followsName, SiblingSlugs } from "@/lib/model/slug";
import type { OpenChange } from "./open-change";
import { revise } from "./steps/edit";
import { Obstacle } from "./steps/guards";

type Slug = {
  id: number;
  zone: Zone;
  parentId: number | null;
  locale: string;
  slug: string;
  surelyFree: boolean;
};
type Vacated = { id: number; parentId: number; slug: string };

/**
 * Makes slugs unique among siblings again, and returns the addresses given up, for `leaveRedirects`. It runs after a
 * change's last step, so no step needs to think about addresses and intermediate states leave no redirects. An undo
 * must restore the exact slugs, so in an undo a clash is refused.
 */
export async function settleSlugs(change: OpenChange): Promise<Vacated[]> {
  const slugs: Slug[] = [];
  for (const slice of slices([...change.addresses.keys()])) {
    for (const row of await readSlugs(change, slice)) slugs.push(row);
  }
  await resolveClashes(change, slugs);

  const kept = new Set(slugs.map(({ id, parentId, slug }) => `${id} ${parentId} ${slug}`));
  const vacated = [...change.addresses].flatMap(([id, old]) =>
    [...new Set(old?.slugs)]
      .filter((slug) => !kept.has(`${id} ${old?.parentId} ${slug}`))
      .map((slug) => ({ id, parentId: old?.parentId ?? 0, slug })),
  );
  change.addresses.clear();
  return vacated;
}

export async function leaveRedirects(change: OpenChange, vacated: Vacated[]): Promise<void> {
  for (const slice of slices(vacated)) {
    await prepared(
      change.db,
      sql`
      insert into redirects (tree_id, parent_id, slug, category_id, version)
      select ${change.tree.id}::int, "parentId", slug, id, ${change.version}::int
      from ${records(slice, { id: "int", parentId: "int", slug: "text" })}
      on conflict (tree_id, parent_id, slug, category_id) do update set version = excluded.version`,
    );
  }
}

/**
 * The condition for a text in one of the tree's present languages. In data of format 1, a removed language has left its
 * slugs stored.
 */
const inLanguages = ({ locales }: InTree["tree"], text = sql`t`) =>
  sql`array_position(${sql.param(locales)}::text[], ${text}.locale) > 0`;

const slugsOfEach = (treeId: number) => sql`lateral (
  select locale, slug from category_texts
  where tree_id = ${hiddenFromPlanner(treeId)} and category_id = c.id and slug is not null offset 0) t`;

const many = 200;

/**
 * A quick check that no sibling of `c` has the slug of `t`. The usual change has a few new slugs and no clash, and
 * looking up who else has those slugs saves reading a list of perhaps 50,000 siblings. For a slug that hundreds of
 * categories have, it is false, and the siblings are read after all.
 */
const surelyFree = (tree: InTree["tree"]) => sql`(
  select count(*) < ${many} and not bool_or(other.id <> c.id and other.zone = c.zone
    and other.parent_id is not distinct from c.parent_id and ${inLanguages(tree, sql`same`)})
  from (select category_id, locale from category_texts
      where tree_id = ${hiddenFromPlanner(tree.id)} and slug = t.slug limit ${sql.raw(String(many))}) same,
    lateral (select * from categories where tree_id = ${hiddenFromPlanner(tree.id)} and id = same.category_id limit 1) other)`;

/**
 * Reads the slugs of these categories. It skips the tops of trashed and retired branches, which have no siblings to
 * clash with.
 */
function readSlugs({ db, tree, addresses }: OpenChange, ids: number[]) {
  return prepared<Slug>(
    db,
    sql`
    select c.id, c.zone, c.parent_id as "parentId", t.locale, t.slug,
      ${addresses.size > many ? sql`false` : surelyFree(tree)} as "surelyFree"
    from unnest(${hiddenList(ids, "int")}) wanted(id),
      lateral (select * from categories where tree_id = ${hiddenFromPlanner(tree.id)} and id = wanted.id limit 1) c,
      ${slugsOfEach(tree.id)}
    where (c.zone = 'live' or c.parent_id is not null) and ${inLanguages(tree)}`,
  );
}

/**
 * The category that held a slug before the change keeps it, and a category that newly wants it gets a numbered slug.
 * Updates `arrivals` in place.
 */
async function resolveClashes(change: OpenChange, arrivals: Slug[]): Promise<void> {
  if (arrivals.every(({ surelyFree }) => surelyFree)) return;
  const parents = [
    ...new Map(arrivals.map(({ parentId, zone }) => [parentId, { id: parentId, zone }])).values(),
  ];
  const lists = new Map(parents.map(({ id }) => [id, new SiblingSlugs<number>()]));
  for (const slice of slices(parents, 1_000)) {
    for (const { id, parentId, slug } of await readChildrenSlugs(change, slice)) {
      if (!change.addresses.has(id)) lists.get(parentId)?.claim(slug, id);
    }
  }

  const rank = ({ id, parentId, slug }: Slug) => {
    const old = change.addresses.get(id);
    if (old?.parentId === parentId && old.slugs.includes(slug)) return 0;
    return change.typedSlugs.get(id) === slug ? 1 : 2;
  };
  const numbered: Slug[] = [];
  for (const arrival of arrivals.toSorted((a, b) => rank(a) - rank(b))) {
    const siblings = lists.get(arrival.parentId)!;
    const slug = siblings.claim(arrival.slug, arrival.id);
    if (slug === arrival.slug) continue;
    if (change.reverts || rank(arrival) === 1)
      throw await taken(change, arrival, siblings.ownerOf(arrival.slug)!);
    numbered.push(Object.assign(arrival, { slug }));
  }
  await revise(
    change,
    numbered,
    ({ texts }, { locale, slug }) => ({
      slug,
      ...(followsName(texts[locale] ?? {}) && { slugTyped: false }),
    }),
    { anywhere: numbered.some(({ zone }) => zone !== "live") || undefined },
  );
}

async function taken(change: OpenChange, { slug }: Slug, ownerId: number): Promise<Refusal> {
  const owner = (await locate(change, [ownerId])).get(ownerId);
  const message = `Its sibling ${owner?.name} already has the slug “${slug}”`;
  return new Obstacle({ code: "taken", message, field: "slug" }, ownerId, "content");
}

function readChildrenSlugs({ db, tree }: OpenChange, parents: { id: number | null; zone: Zone }[]) {
  const children = sql`select id, parent_id from categories where tree_id = ${hiddenFromPlanner(tree.id)}`;
  const roots = sql`union all ${children} and zone = 'live' and parent_id is null`;
  return db.execute<Pick<Slug, "id" | "parentId" | "slug">>(sql`
    select c.id, c.parent_id as "parentId", t.slug
    from (
      select child.* from ${records(parents, { id: "int", zone: "zone" })},
        lateral (${children} and zone = r.zone and parent_id = r.id offset 0) child
      ${parents.some(({ id }) => id === null) ? roots : sql``}
    ) c, ${slugsOfEach(tree.id)}
    where ${inLanguages(tree)}`);
}
