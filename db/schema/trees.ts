import { boolean, integer, jsonb, pgTable, text, timestamp } from "drizzle-orm/pg-core";

export interface FieldDefinition {
  key: string;
  label: string;
  type: "text" | "number" | "boolean" | "choice" | "url" | "markdown" | "image";
  choices?: string[];
  translated?: boolean;
  inherited?: boolean;
}

/** How to read the files that have these columns. */
export interface StoredReading {
  titles: string[];
  options: object;
}

export const trees = pgTable("trees", {
  id: integer("id").primaryKey().generatedByDefaultAsIdentity(),
  slug: text("slug").notNull().unique(),
  name: text("name").notNull(),
  /** The number of the tree's latest change. */
  version: integer("version").notNull().default(0),
  /**
   * The version of the tree's next change, if that is not `version` + 1. Restoring a backup leaves a gap, so that
   * no version which was given out after the backup is used again for other content.
   */
  nextVersion: integer("next_version"),
  /** The history up to this version has been pruned. */
  prunedTo: integer("pruned_to").notNull().default(0),
  /** How many live categories it has. Kept here, since counting a million takes a while. */
  size: integer("size").notNull().default(0),
  public: boolean("public").notNull().default(false),
  /** Refuse to delete a category that has children. */
  restrictDelete: boolean("restrict_delete").notNull().default(false),
  /** A renamed category keeps its slug. */
  keepSlugs: boolean("keep_slugs").notNull().default(false),
  /** BCP 47 tags. The first is the default language, which every category has a name and slug in. */
  locales: text("locales").array().notNull().$type<[string, ...string[]]>(),
  fields: jsonb("fields").notNull().default([]).$type<FieldDefinition[]>(),
  readings: jsonb("readings").notNull().default([]).$type<StoredReading[]>(),
  createdAt: timestamp("created_at", { withTimezone: true }).notNull().defaultNow(),
});

export type TreeRow = typeof trees.$inferSelect;
