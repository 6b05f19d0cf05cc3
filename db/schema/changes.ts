import {
  boolean,
  index,
  integer,
  json,
  pgTable,
  primaryKey,
  text,
  timestamp,
  unique,
} from "drizzle-orm/pg-core";
import { trees } from "./trees";

/** The log of a tree: its history, its undo stack and its live feed. */
export const changes = pgTable(
  "changes",
  {
    treeId: integer("tree_id")
      .notNull()
      .references(() => trees.id, { onDelete: "cascade" }),
    version: integer("version").notNull(),
    at: timestamp("at", { withTimezone: true }).notNull().defaultNow(),
    actorId: text("actor_id").notNull(),
    actorName: text("actor_name").notNull(),
    requestId: text("request_id"),
    /** A digest of the request, which tells a retry from another request with the same id. */
    fingerprint: text("fingerprint"),
    kind: text("kind").notNull(),
    /** What was done, as a sentence. An undo or redo repeats the sentence of the original. */
    summary: text("summary").notNull(),
    direction: text("direction", { enum: ["do", "undo", "redo"] }).notNull(),
    reverts: integer("reverts"),
    revertedBy: integer("reverted_by"),
    /**
     * Whether the change's actor has skipped it in an undo or redo, which takes it off both of their stacks. It can
     * still be undone by its version.
     */
    skipped: boolean("skipped").notNull().default(false),
    /**
     * The categories that the change touched, and the parents whose children differ (null for the top level). The
     * whole value is null if there are too many.
     */
    touched: json("touched").$type<{ categories: number[]; parents: (number | null)[] }>(),
    /** What the caller was told, to be told again on a retry. */
    result: json("result").notNull(),
    /** The steps that undo the change, or null if it can't be undone. A large change has more in `change_steps`. */
    inverse: json("inverse"),
  },
  (t) => [
    primaryKey({ columns: [t.treeId, t.version] }),
    unique("changes_request").on(t.treeId, t.requestId, t.actorId),
    index("changes_actor").on(t.treeId, t.actorId, t.version),
    // Serves every combination of the history's filters: see `lib/history/filter.ts`.
    index("changes_filter").on(t.treeId, t.direction, t.actorId, t.kind, t.version),
  ],
);

/** The rest of an inverse that is too large for one value. An undo runs the parts from the highest down. */
export const stepParts = pgTable(
  "change_steps",
  {
    treeId: integer("tree_id").notNull(),
    version: integer("version").notNull(),
    part: integer("part").notNull(),
    steps: json("steps").notNull(),
  },
  (t) => [primaryKey({ columns: [t.treeId, t.version, t.part] })],
);

/** The categories that a change acted on. Of a created or moved branch, only its top is listed. */
export const subjects = pgTable(
  "change_subjects",
  {
    treeId: integer("tree_id").notNull(),
    categoryId: integer("category_id").notNull(),
    version: integer("version").notNull(),
    aspect: text("aspect", { enum: ["place", "content", "links"] }).notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.treeId, t.categoryId, t.version, t.aspect] }),
    index("change_subjects_version").on(t.treeId, t.version),
  ],
);
