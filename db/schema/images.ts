import { customType, index, integer, pgTable, primaryKey, text, timestamp } from "drizzle-orm/pg-core";
import { sql } from "drizzle-orm";
import { trees } from "./trees";

const bytea = customType<{ data: Uint8Array }>({ dataType: () => "bytea" });

/**
 * An image at each of its widths. Every tree has its own rows for the images that it uses, so that who may read an
 * image, and when it is cleared away, depend on that tree alone.
 */
export const images = pgTable(
  "images",
  {
    treeId: integer("tree_id")
      .notNull()
      .references(() => trees.id, { onDelete: "cascade" }),
    /** The SHA-256 of the widest file, in hex. */
    digest: text("digest").notNull(),
    width: integer("width").notNull(),
    height: integer("height").notNull(),
    mediaType: text("media_type").notNull(),
    bytes: bytea("bytes").notNull(),
    /** Set from an upload until a value refers to the image. */
    unusedSince: timestamp("unused_since", { withTimezone: true }),
  },
  (t) => [
    primaryKey({ columns: [t.treeId, t.digest, t.width] }),
    index("images_digest").on(t.digest),
    index("images_unused")
      .on(t.unusedSince)
      .where(sql`unused_since is not null`),
  ],
);
