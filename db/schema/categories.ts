import { type SQL, sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  index,
  integer,
  jsonb,
  pgEnum,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
} from "drizzle-orm/pg-core";

// These tables have no foreign keys: a check for every row would double the time of a large import.
// They are written only under their tree's lock, and erased together.

/**
 * Each zone of a tree is a nested set of its own, so no query of the live tree needs a filter.
 * `retired` holds what an undo took back or a merge absorbed: out of sight, but ready for a redo.
 */
export const zone = pgEnum("zone", ["live", "trash", "retired"]);
export type Zone = (typeof zone.enumValues)[number];

export const categories = pgTable(
  "categories",
  {
    treeId: integer("tree_id").notNull(),
    id: integer("id").notNull().generatedByDefaultAsIdentity(),
    lft: bigint("lft", { mode: "number" }).notNull(),
    rgt: bigint("rgt", { mode: "number" }).notNull(),
    zone: zone("zone").notNull().default("live"),
    parentId: integer("parent_id"),
    depth: integer("depth").notNull(),
    childrenCount: integer("children_count").notNull().default(0),
    /** The version of the change that created it. */
    createdIn: integer("created_in").notNull(),
    mergedInto: integer("merged_into"),
    visible: boolean("visible").notNull().default(true),
    code: text("code"),
  },
  (t) => [
    primaryKey({ columns: [t.treeId, t.id] }),
    index("categories_lft").on(t.treeId, t.zone, t.lft),
    index("categories_children").on(t.treeId, t.zone, t.parentId, t.lft),
    uniqueIndex("categories_code")
      .on(t.treeId, t.code)
      .where(sql`zone = 'live' and code is not null`),
    index("categories_hidden")
      .on(t.treeId, t.parentId, t.id)
      .where(sql`zone = 'live' and not visible`),
  ],
);

/**
 * The characters of a text as an array, for the index that finds short words. The tree's id is one more element, so
 * that a character which is common in other trees does not slow a search in this tree.
 */
export const charactersOf = (text: SQL, treeId: SQL) =>
  sql`array_append(string_to_array(${text}, null), '#' || ${treeId}::text)`;

/**
 * The order in which search gives the names that start alike. With the id as a plain column, the index would hold all
 * that a search for a word reads, and the planner would scan it rather than ask the trigram index.
 */
const shortestFirst = [sql`length(folded)`, sql`(folded collate "C")`, sql`(category_id + 0)`];

/** A null falls back to the tree's default language, in which name and slug are never null. */
export const texts = pgTable(
  "category_texts",
  {
    treeId: integer("tree_id").notNull(),
    categoryId: integer("category_id").notNull(),
    locale: text("locale").notNull(),
    name: text("name"),
    slug: text("slug"),
    /** Whether someone typed the slug, or it was made from the name. Null if unknown, as for one from a file. */
    slugTyped: boolean("slug_typed"),
    description: text("description"),
    /** Never an empty list. */
    synonyms: text("synonyms").array(),
    /** The name as search compares it: see `fold`. */
    folded: text("folded"),
  },
  (t) => [
    primaryKey({ columns: [t.treeId, t.categoryId, t.locale] }),
    index("category_texts_slug").on(t.treeId, t.slug),
    index("category_texts_prefix").on(t.treeId, t.locale, ...shortestFirst),
    index("category_texts_infix").using("gin", t.folded.op("gin_trgm_ops")),
    // For words too short to have a trigram, as most Chinese and Japanese ones are.
    index("category_texts_characters").using("gin", charactersOf(sql`folded`, sql`tree_id`)),
  ],
);

/**
 * The synonyms of `category_texts` again, a row for each, so that search can use the same kinds of index as for names.
 */
export const synonyms = pgTable(
  "category_synonyms",
  {
    treeId: integer("tree_id").notNull(),
    categoryId: integer("category_id").notNull(),
    locale: text("locale").notNull(),
    position: integer("position").notNull(),
    folded: text("folded").notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.treeId, t.categoryId, t.locale, t.position] }),
    index("category_synonyms_prefix").on(t.treeId, t.locale, ...shortestFirst),
    index("category_synonyms_infix").using("gin", t.folded.op("gin_trgm_ops")),
    index("category_synonyms_characters").using("gin", charactersOf(sql`folded`, sql`tree_id`)),
  ],
);

/** By slot: see `lib/model/slots.ts`. */
export type FieldValues = Record<string, string | number | boolean>;

/**
 * The values of a tree's custom fields. Removing a field clears its values, except in the `retired` zone. Data of
 * format 1 may also still hold values of removed fields, which reads leave out.
 */
export const fieldValues = pgTable(
  "category_fields",
  {
    treeId: integer("tree_id").notNull(),
    categoryId: integer("category_id").notNull(),
    values: jsonb("values").notNull().$type<FieldValues>(),
  },
  (t) => [primaryKey({ columns: [t.treeId, t.categoryId] })],
);

/** One segment of an address that a category once had. `parent_id` is 0 at the top level. */
export const redirects = pgTable(
  "redirects",
  {
    treeId: integer("tree_id").notNull(),
    parentId: integer("parent_id").notNull(),
    slug: text("slug").notNull(),
    categoryId: integer("category_id").notNull(),
    /** The change that vacated the address. Of several former holders, the latest wins. */
    version: integer("version").notNull(),
  },
  (t) => [primaryKey({ columns: [t.treeId, t.parentId, t.slug, t.categoryId] })],
);

/**
 * Where a category stood when it was last trashed. The row is kept after a restore, since it helps to place the
 * category's old neighbours when they are restored.
 */
export const origins = pgTable(
  "trash_origins",
  {
    treeId: integer("tree_id").notNull(),
    categoryId: integer("category_id").notNull(),
    parentId: integer("parent_id"),
    previousId: integer("previous_id"),
    nextId: integer("next_id"),
    version: integer("version").notNull(),
  },
  (t) => [primaryKey({ columns: [t.treeId, t.categoryId] })],
);
