// Plain JavaScript, because the scripts use it before anything is built.
import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, isAbsolute, join } from "node:path";

/** Every build of Postgres that is used must have this major version, so that a data folder opens under any of them. */
export const majorVersion = "18";

export const isRoot = process.getuid?.() === 0;

// Postgres refuses to run as root. In a data folder that root owns, the server runs under a user id that no
// account has, so that no other process can read its files. A program that insists on a real account, as initdb
// does, runs as `nobody`.
export const fallbackUsers = { account: { uid: 65534, gid: 65534 }, server: { uid: 65529, gid: 65529 } };

/** Root's cache is outside its home folder, which the users in `fallbackUsers` can't enter. */
export function cacheFolder() {
  return isRoot ? "/var/cache/espalier" : join(homedir(), ".cache/espalier");
}

/** Where the scripts leave conda-forge's build. */
export function condaFolder() {
  return join(cacheFolder(), `conda-forge-postgres-${majorVersion}`);
}

/** The `bin` folder of a suitable installed Postgres: from PATH, else Debian's, else conda-forge's. */
export function findSystemPostgres() {
  const onPath = (process.env.PATH ?? "").split(delimiter).filter((folder) => isAbsolute(folder));
  return [...onPath, `/usr/lib/postgresql/${majorVersion}/bin`, join(condaFolder(), "bin")]
    .map((folder) => join(folder, "pg_ctl"))
    .filter((program) => existsSync(program))
    .map((program) => dirname(realpathSync(program)))
    .find(isFit);
}

/**
 * What a program prints when it is run as the user that the server would run as, or undefined if it fails.
 * @param {string} program
 * @param {string} option
 */
export function ask(program, option) {
  const { status, stdout } = spawnSync(program, [option], {
    cwd: "/",
    encoding: "utf8",
    ...(isRoot && fallbackUsers.server),
  });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * Whether a `bin` folder has a server of the right version with the pg_trgm extension. Some systems ship the
 * client, the server and the extensions as separate packages.
 * @param {string} folder
 */
function isFit(folder) {
  const major = /\(PostgreSQL\) (\d+)\./.exec(ask(join(folder, "postgres"), "--version") ?? "")?.[1];
  const shared = major === majorVersion && ask(join(folder, "pg_config"), "--sharedir");
  return !!shared && existsSync(join(shared, "extension/pg_trgm.control"));
}
