import { sql } from "drizzle-orm";
import { boolean, index, integer, pgTable, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";

export const items = pgTable("items", {
  id: integer("id").primaryKey().generatedByDefaultAsIdentity(),
  key: text("key").notNull().unique(),
  title: text("title").notNull(),
  type: text("type"),
  url: text("url"),
});

/** Only what was chosen is stored, never the ancestors that it implies. */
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
