import { type SQL, sql } from "drizzle-orm";
import {
  boolean,
  customType,
  index,
  integer,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
} from "drizzle-orm/pg-core";

/**
 * Normalises text for the search of items, as `fold` does for categories. It is SQL for a generated column, so that
 * no writer can forget it.
 */
export const foldedSql = (text: SQL) => sql`replace(replace(replace(replace(translate(
  regexp_replace(lower(normalize(${text}, NFKD)), '[\\u00ad\\u0300-\\u036f\\u0591-\\u05bd\\u05c1\\u05c2\\u0640\\u064b-\\u0655\\u0670]', '', 'g'),
  'øđðħłıς’‘‐–', 'oddhliσ''''--'), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th')`;

const titleAndKey = foldedSql(sql`title || chr(10) || key`);

const bytea = customType<{ data: Uint8Array }>({ dataType: () => "bytea" });

export const items = pgTable(
  "items",
  {
    id: integer("id").primaryKey().generatedByDefaultAsIdentity(),
    key: text("key").notNull().unique(),
    title: text("title").notNull(),
    type: text("type"),
    url: text("url"),
    folded: text("folded").generatedAlwaysAs(titleAndKey),
    /**
     * Lists are sorted by this, then by id. The function is defined in the migration `natural_item_order`. Its result
     * is stored, because a filtered list may have to sort a million items.
     */
    sortKey: bytea("sort_key").generatedAlwaysAs(sql`espalier_sort_key(${titleAndKey})`),
  },
  (t) => [
    index("items_order").on(t.sortKey, t.id),
    index("items_search").using("gin", t.folded.op("gin_trgm_ops")),
    index("items_type").on(t.type),
  ],
);

/** The links between items and categories. Only the chosen category is stored, never the ancestors that it implies. */
export const links = pgTable(
  "links",
  {
    treeId: integer("tree_id").notNull(),
    categoryId: integer("category_id").notNull(),
    itemId: integer("item_id")
      .notNull()
      .references(() => items.id),
    /** An item has at most one main category in each tree. */
    main: boolean("main").notNull().default(false),
  },
  (t) => [
    primaryKey({ columns: [t.treeId, t.categoryId, t.itemId] }),
    index("links_item").on(t.itemId, t.treeId),
    uniqueIndex("links_main")
      .on(t.treeId, t.itemId)
      .where(sql`main`),
  ],
);
