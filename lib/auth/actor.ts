import type { Database } from "@/db/database";

export const roles = ["viewer", "editor", "admin"] as const;
export type Role = (typeof roles)[number];

export interface Actor {
  /** Stable and unique across people and keys, such as `person:…` or `key:…`. Undo is per actor. */
  id: string;
  /** As history shows it. */
  name: string;
  /** Null for a visitor who has not signed in. */
  role: Role | null;
  /** The trees that the role holds for, or null for all. */
  treeIds: readonly number[] | null;
}

export const nobody: Actor = { id: "nobody", name: "Nobody", role: null, treeIds: [] };

/** The command line is an admin, because whoever can run the command can reach the database anyway. */
export const commandLine: Actor = { id: "command-line", name: "Command line", role: "admin", treeIds: null };

/** The first argument of every verb and read. */
export interface Context {
  db: Database;
  actor: Actor;
}
