import { type SQL, sql } from "drizzle-orm";
import { integers } from "@/db/records";
import type { FieldValues } from "@/db/schema";
import type { Category, Field } from "@/lib/model/answers";
import { fitsField } from "@/lib/model/fields";
import { supplierOf } from "@/lib/model/inheritance";
import { ownerKey, slotKey, slotsOf, valueIn, withAltTexts } from "@/lib/model/slots";
import { rowById } from "./fragments";
import type { View } from "./view";

// Works out the field values that apply to a category, from what is stored for its languages and for its ancestors.

export interface Holder {
  id: number;
  parentId: number | null;
  /** By slot. */
  fields?: FieldValues | null;
}

/** A subquery for the values of `c` in these fields, and in the reader's languages. */
export function storedValues({ inTree, languages }: View, fields: readonly Field[]): SQL {
  const keys = slotsOf({ fields, locales: languages.chain }).map(({ key }) => key);
  return sql`(
    select (select json_object_agg(key, "values" -> key) from unnest(${sql.param(keys)}::text[]) key where "values" ? key)
    from category_fields where ${inTree} and category_id = c.id)`;
}

/** The holders by id, together with all their ancestors if the tree has inherited fields. */
export async function withAncestors(view: View, holders: readonly Holder[]): Promise<Map<number, Holder>> {
  const inherited = view.tree.fields.filter((field) => field.inherited);
  if (inherited.length === 0) return new Map();
  const family = new Map(holders.map((holder) => [holder.id, holder]));
  const missing = new Set(holders.flatMap(({ parentId: id }) => (id === null || family.has(id) ? [] : id)));
  if (missing.size === 0) return family;
  const ancestors = await view.rows<Holder>(sql`
    with recursive line as (
      select c.id, c.parent_id from unnest(${integers([...missing])}) wanted, ${rowById(view, sql`wanted`)} c
      union
      select up.id, up.parent_id from line, ${rowById(view, sql`line.parent_id`)} up)
    select c.id, c.parent_id as "parentId", ${storedValues(view, inherited)} as fields from line c`);
  for (const ancestor of ancestors) if (!family.has(ancestor.id)) family.set(ancestor.id, ancestor);
  return family;
}

interface Applying extends Pick<Category, "fields" | "inherited" | "html" | "fallback"> {
  /** Roughly how many bytes these take beyond the category's own stored values. */
  addedBytes: number;
}

/** Gives the function that works out a category's values. `family` is from `withAncestors`. */
export function valueReader(view: View, family: ReadonlyMap<number, Holder>): (holder: Holder) => Applying {
  const { chain, chosen } = view.languages;
  // In the order of jsonb's keys, in which these answers have always listed them.
  const fields = withAltTexts(view.tree.fields).sort(
    (a, b) => a.key.length - b.key.length || (a.key < b.key ? -1 : 1),
  );
  const byKey = new Map(fields.map((field) => [field.key, field]));
  const rendered = new Map<string, string>();

  function ownValue(holder: Holder, field: Field) {
    for (const locale of holder.fields ? chain : []) {
      const value = valueIn(holder.fields, slotKey(field, locale));
      if (value !== undefined && fitsField(field, value)) return { value, locale };
      // A language that has an image of its own does not borrow the alt text of another's.
      if (valueIn(holder.fields, `${ownerKey(field.key)}:${locale}`) !== undefined) break;
    }
    return undefined;
  }
  const has = (holder: Holder, key: string) => ownValue(holder, byKey.get(key)!) !== undefined;

  return (holder) => {
    const line = [holder];
    for (let up = family.get(holder.parentId ?? 0); up; up = family.get(up.parentId ?? 0))
      if (up.fields) line.push(up);

    const applying: Applying = { fields: {}, fallback: [], ...(view.toHtml && { html: {} }), addedBytes: 0 };
    for (const field of fields) {
      const supplier = supplierOf(field, line, has);
      const found = supplier && ownValue(supplier, field);
      if (!supplier || !found) continue;
      const { key } = field;
      const { value, locale } = found;
      applying.fields[key] = value;
      if (field.translated && locale !== chosen) applying.fallback.push(`fields.${key}`);
      if (supplier !== holder) {
        (applying.inherited ??= {})[key] = supplier.id;
        applying.addedBytes += 2 * key.length + bytesOf(value);
      }
      if (view.toHtml && applying.html && field.type === "markdown" && typeof value === "string") {
        const html = rendered.get(value) ?? view.toHtml(value);
        rendered.set(value, html);
        applying.html[key] = html;
        applying.addedBytes += bytesOf(html);
      }
    }
    return applying;
  };
}

const bytesOf = (value: unknown) => Buffer.byteLength(JSON.stringify(value));
