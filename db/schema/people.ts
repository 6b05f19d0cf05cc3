import { sql } from "drizzle-orm";
import { boolean, check, index, integer, pgEnum, pgTable, text, timestamp } from "drizzle-orm/pg-core";

// `people`, `credentials` and `sessions` are better-auth's user, account and session, with the columns it writes.

export const role = pgEnum("role", ["viewer", "editor", "admin"]);

const moment = (name: string) => timestamp(name, { withTimezone: true });
const stamps = {
  createdAt: moment("created_at").notNull().defaultNow(),
  updatedAt: moment("updated_at").notNull().defaultNow(),
};
const grant = {
  role: role("role").notNull(),
  /**
   * The trees that the role applies to, or null for all trees. A deleted tree's id may stay in the list, which is
   * harmless because ids are never used again.
   */
  treeIds: integer("tree_ids").array(),
};
const adminsHaveAllTrees = sql`role <> 'admin' or tree_ids is null`;

export const people = pgTable(
  "people",
  {
    id: text("id").primaryKey(),
    /** Stored in lower case. */
    email: text("email").notNull().unique(),
    name: text("name").notNull(),
    ...grant,
    disabled: boolean("disabled").notNull().default(false),
    ...stamps,
  },
  () => [check("people_admin_trees", adminsHaveAllTrees)],
);

const personId = () =>
  text("person_id")
    .notNull()
    .references(() => people.id, { onDelete: "cascade" });

/** Someone who is invited, or whose password was reset, has no row here. */
export const credentials = pgTable("credentials", {
  id: text("id").primaryKey(),
  userId: personId().unique(),
  providerId: text("provider_id").notNull(),
  accountId: text("account_id").notNull(),
  password: text("password_hash").notNull(),
  ...stamps,
});

export const sessions = pgTable(
  "sessions",
  {
    id: text("id").primaryKey(),
    userId: personId(),
    token: text("token").notNull().unique(),
    expiresAt: moment("expires_at").notNull(),
    ipAddress: text("ip_address"),
    userAgent: text("user_agent"),
    ...stamps,
  },
  (t) => [index("sessions_person").on(t.userId)],
);

/** An invitation or a reset: whoever holds the link may choose this person's password, once. */
export const passwordLinks = pgTable("password_links", {
  personId: personId().primaryKey(),
  digest: text("digest").notNull().unique(),
  expiresAt: moment("expires_at").notNull(),
});

export const apiKeys = pgTable(
  "api_keys",
  {
    id: integer("id").primaryKey().generatedByDefaultAsIdentity(),
    name: text("name").notNull(),
    digest: text("digest").notNull().unique(),
    /** The key's last characters, by which people can recognise it. */
    ending: text("ending").notNull(),
    ...grant,
    createdBy: text("created_by").notNull(),
    createdAt: stamps.createdAt,
    usedAt: moment("used_at"),
    revokedAt: moment("revoked_at"),
  },
  () => [check("api_keys_admin_trees", adminsHaveAllTrees)],
);

/** Counts the wrong passwords in the current time window, for an account, a known browser or an IP address. */
export const attempts = pgTable("password_attempts", {
  bucket: text("bucket").primaryKey(),
  count: integer("count").notNull(),
  endsAt: moment("ends_at").notNull(),
});

export const secrets = pgTable("secrets", {
  name: text("name").primaryKey(),
  value: text("value").notNull(),
});
