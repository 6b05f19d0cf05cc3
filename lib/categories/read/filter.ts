import { type SQL, sql } from "drizzle-orm";
import type { Field, Page, PlacedCategory } from "@/lib/model/answers";
import { readValue } from "@/lib/model/fields";
import { type Filters, isFiltered } from "@/lib/model/filters";
import { Refusal } from "@/lib/model/refusal";
import { patternOf } from "@/lib/model/replace";
import { fieldOf, slotKey } from "@/lib/model/slots";
import { rangeRows, rowById, textRows } from "./fragments";
import { pageFrom, pageSize, type Paging, resume } from "./paging";
import { place } from "./place";
import { betweenBounds, type Span } from "./spans";
import { requireMember, type View } from "./view";

const lacksName = (view: View, locale: string) =>
  locale === view.tree.locales[0]
    ? sql`false`
    : sql`(select name from (${textRows(view)}) t where locale = ${locale}) is null`;

function hasNoItems({ inTree }: View): SQL {
  const linked = (id: SQL) => sql`select from links where ${inTree} and category_id = ${id} limit 1`;
  return sql`case when not exists (select from links where ${inTree} order by category_id offset 0) then true
    else not exists (
      select from (select id from categories where ${inTree} and zone = 'live' and lft between c.lft and c.rgt
        order by lft offset 0) below, lateral (${linked(sql`below.id`)}) link offset 0) end`;
}

/** The condition that `stored`, a field's value as JSON, is the one that was asked for. */
function isValue(field: Field, stored: SQL, text: string | undefined): SQL {
  if (!text) return sql`${stored} is not null`;
  if (["text", "markdown", "url"].includes(field.type))
    return sql`coalesce(${stored} #>> '{}' ~ ${patternOf({ find: text }, "")}, false)`;
  const value = readValue(field, text.trim());
  if (value === undefined)
    throw new Refusal("invalid", `“${text}” is not a value that ${field.label} can have`, "value");
  return sql`${stored} is not distinct from ${JSON.stringify(value)}::text::jsonb`;
}

/** The condition that a value applies to `c`. A translated field counts in the language that is read alone. */
async function hasValue(view: View, key: string, parameter: string, text?: string): Promise<SQL> {
  const field = fieldOf(view.tree.fields, key);
  if (!field) throw new Refusal("invalid", `This tree has no field “${key}”`, parameter);
  const stored = sql`("values" -> ${slotKey(field, view.languages.chain[0]!)}::text)`;
  if (!field.inherited)
    return isValue(
      field,
      sql`(select ${stored} from category_fields where ${view.inTree} and category_id = c.id)`,
      text,
    );

  const holders = await view.rows<Span & { fits: boolean }>(sql`
    select c.lft::float8, c.rgt::float8, fits
    from (select category_id, ${isValue(field, stored, text)} as fits from category_fields
        where ${view.inTree} and ${stored} is not null offset 0) holder,
      ${rowById(view, sql`holder.category_id`)} c
    where c.zone = 'live'`);
  // Going through the tree in order, the value that applies changes only where a holder's branch starts or ends.
  const edges = holders
    .flatMap(({ lft, rgt, fits }) => [{ at: lft, fits }, { at: rgt }])
    .sort((a, b) => a.at - b.at);
  const [open, bounds]: [boolean[], number[]] = [[], []];
  for (const edge of edges) {
    if (edge.fits === undefined) open.pop();
    else open.push(edge.fits);
    if ((open.at(-1) ?? false) !== (bounds.length % 2 === 1)) bounds.push(edge.at);
  }
  return betweenBounds(bounds);
}

/** The condition that a category `c` passes the filters, which only members may set. */
export async function conditionOf(view: View, filters: Filters): Promise<SQL> {
  if (!isFiltered(filters)) return sql`true`;
  requireMember(view);
  const { only = [], has, value, lacks } = filters;
  const conditions = [
    only.includes("hidden") && sql`not c.visible`,
    only.includes("untranslated") && lacksName(view, view.languages.chain[0]!),
    has && (await hasValue(view, has, "has", value)),
    lacks && sql`not (${await hasValue(view, lacks, "lacks")})`,
    only.includes("empty") && hasNoItems(view),
  ];
  return sql.join(
    conditions.flatMap((condition) => (condition ? sql`(${condition})` : [])),
    sql` and `,
  );
}

async function listWhere(view: View, condition: SQL, { limit = pageSize, cursor }: Paging) {
  const start = cursor ? await resume(view, cursor, () => true) : 0;
  const rows = await view.rows<{ id: number; lft: number }>(sql`
    select id, lft::float8 from (${rangeRows(view, start, Number.MAX_SAFE_INTEGER + 1)} offset 0) c
    where ${condition} limit ${limit + 1}`);
  const ids = rows.slice(0, limit).map(({ id }) => id);
  return pageFrom(await place(view, ids), rows);
}

/** A page of the categories that pass the filters, in tree order. */
export const listFiltered = async (view: View, options: Filters & Paging): Promise<Page<PlacedCategory>> =>
  listWhere(view, await conditionOf(view, options), options);

/** A page of the categories that have no name in a language, in tree order. For members only. */
export async function listUntranslated(
  view: View,
  locale: string,
  paging: Paging = {},
): Promise<Page<PlacedCategory>> {
  requireMember(view);
  const { locales } = view.tree;
  if (!locales.includes(locale))
    throw new Refusal("invalid", `This tree's languages are ${locales.join(", ")}`, "untranslated");
  return locale === locales[0] ? { data: [] } : listWhere(view, lacksName(view, locale), paging);
}
