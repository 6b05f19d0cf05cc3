import { index, json, pgTable, primaryKey, text, timestamp } from "drizzle-orm/pg-core";

/** Answers kept for a retry, of writes that are no change to a tree and so are not in a tree's log. */
export const requests = pgTable(
  "requests",
  {
    actorId: text("actor_id").notNull(),
    requestId: text("request_id").notNull(),
    fingerprint: text("fingerprint").notNull(),
    answer: json("answer"),
    at: timestamp("at", { withTimezone: true }).notNull().defaultNow(),
  },
  (t) => [primaryKey({ columns: [t.actorId, t.requestId] }), index("requests_at").on(t.at)],
);
