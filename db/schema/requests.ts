import { index, json, pgTable, primaryKey, text, timestamp } from "drizzle-orm/pg-core";

/** The answers to writes that are not in any tree's log, kept so that a retry gets the same answer. */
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
