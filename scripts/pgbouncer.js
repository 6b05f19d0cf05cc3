import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { installPackage } from "./apt.js";
import { fail } from "./run.js";

export function findPgBouncer() {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  return folders.map((folder) => join(folder, "pgbouncer")).find((file) => existsSync(file));
}

/** Only CI does this, because Debian's package also sets up a service. */
export function installPgBouncer() {
  if (findPgBouncer()) return;
  console.error("Installing PgBouncer…");
  if (!installPackage("pgbouncer") || !findPgBouncer())
    fail("PgBouncer could not be installed. Put it on PATH.");
}
