import { resolve } from "node:path";
import type { Pool } from "@/db/connect";
import { EmbeddedPostgres } from "@/db/embedded";
import type { Role } from "@/db/embedded/roster";
import { appliedMigrations, migrate, pendingMigrations, readAsMigrated } from "@/db/migrate";
import { openPool } from "@/db/pool";
import { probe } from "@/db/probe";
import { commandLine, type Context } from "@/lib/auth/actor";
import { describeError } from "@/lib/log";

export interface Connection {
  db: Pool;
  url: string;
  /** Absent when DATABASE_URL names the database. */
  embedded?: EmbeddedPostgres;
}

/** Runs a command's work as an administrator, on the migrated database. */
export function withContext<T>(work: (context: Context) => Promise<T>): Promise<T> {
  return withConnection(async ({ db }) => {
    // In this order, a database that another process sets up meanwhile does not pass for an old one.
    const older = (await appliedMigrations(db)).length > 0 && (await pendingMigrations(db)).length > 0;
    await migrate(db);
    if (older) console.error("Upgraded the database to this release. An older one no longer opens it.");
    return work({ db, actor: commandLine });
  });
}

/** Like `withContext`, for work that only reads. It does not upgrade the database of an older release. */
export function withReadingContext<T>(work: (context: Context) => Promise<T>): Promise<T> {
  return withConnection(({ db: pool }) => readAsMigrated(pool, (db) => work({ db, actor: commandLine })));
}

interface Opening {
  role?: Role;
  /** Makes the error to throw when the data folder has no database. Without this option, a database is created. */
  ifAbsent?: () => Error;
}

/** Opens the database that the environment variables name, without migrating it. */
export async function withConnection<T>(
  work: (connection: Connection) => Promise<T>,
  opening: Opening = {},
): Promise<T> {
  const size = poolSize();
  const { url, embedded, pooled } = await locate(opening);
  const db = openPool(url, { size, pooled });
  try {
    return await work({ db, url, embedded });
  } finally {
    await db.$client.end({ timeout: 5 });
    await embedded?.releaseGently();
  }
}

async function locate({ role, ifAbsent }: Opening): Promise<Omit<Connection, "db"> & { pooled?: boolean }> {
  const url = process.env.DATABASE_URL;
  if (url) {
    if (!/^postgres(ql)?:\/\//.test(url)) {
      throw new Error("DATABASE_URL must look like postgres://user:password@host:5432/database");
    }
    const { pooled } = await probe(url).catch((error: unknown) => {
      throw new Error(`Can't use the database in DATABASE_URL: ${describeError(error)}`);
    });
    return { url, pooled };
  }
  const folder = resolve(process.env.ESPALIER_DATA || ".data");
  const embedded = new EmbeddedPostgres(folder, { role, bySocket: true });
  if (ifAbsent && !embedded.exists) throw ifAbsent();
  if (!embedded.exists && process.stderr.isTTY) console.error(`Creating a database in ${folder}…`);
  return { url: await embedded.acquire(), embedded };
}

function poolSize(): number {
  const size = Number(process.env.ESPALIER_POOL_SIZE || 10);
  if (Number.isInteger(size) && size >= 2) return size;
  throw new Error("ESPALIER_POOL_SIZE must be a whole number, 2 or more");
}
