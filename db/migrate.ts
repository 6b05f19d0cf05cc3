import { join } from "node:path";
import { sql, TransactionRollbackError } from "drizzle-orm";
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import type { Database } from "./database";
import { packageRoot } from "./package-root";

// Migrations are run here rather than by Drizzle's own migrator. That migrator takes no lock, accepts a database of
// a newer release, and would share its table with any other Drizzle application in the same database.

export const migrationsFolder = join(packageRoot, "db/migrations");

export const releasedMigrations = () => readMigrationFiles({ migrationsFolder });

/** Brings the schema up to date in one transaction. Any number of processes may call it at once. */
export async function migrate(db: Database, migrations = releasedMigrations()): Promise<void> {
  if ((await pendingMigrations(db, migrations)).length === 0) return;
  await db.transaction(async (tx) => {
    // The advisory lock belongs to the transaction, since a session-level lock would not work through PgBouncer.
    await tx.execute(sql`select pg_advisory_xact_lock(hashtext('espalier migrations'))`);
    const due = await pendingMigrations(tx, migrations);
    await tx.execute(sql`create extension if not exists pg_trgm`);
    await tx.execute(sql`
      create table if not exists espalier_migrations (
        id bigint primary key,
        applied_at timestamptz not null default now()
      )`);
    for (const migration of due) {
      for (const statement of migration.sql) await tx.execute(sql.raw(statement));
      await tx.execute(sql`insert into espalier_migrations (id) values (${migration.folderMillis})`);
    }
  });
}

/**
 * Lets `read` see a database with this release's schema without upgrading it, so that an older release can still
 * open it. An older database is migrated in a transaction that is rolled back, and its other users wait meanwhile.
 */
export async function readAsMigrated<T>(db: Database, read: (db: Database) => Promise<T>): Promise<T> {
  if ((await pendingMigrations(db)).length === 0) return read(db);
  let result!: T;
  try {
    await db.transaction(async (tx) => {
      // Every other transaction starts with the `trees` table, so locking it first keeps them from deadlocking with
      // the migration halfway through.
      if ((await appliedMigrations(tx)).length > 0) await tx.execute(sql`lock table trees`);
      await migrate(tx);
      result = await read(tx);
      tx.rollback();
    });
  } catch (error) {
    if (!(error instanceof TransactionRollbackError)) throw error;
  }
  return result;
}

/** The ids of the migrations that a database has had, oldest first. */
export async function appliedMigrations(db: Database): Promise<number[]> {
  const tables = await db.execute(sql`
    select from pg_tables where tablename = 'espalier_migrations' and schemaname = current_schema()`);
  if (tables.length === 0) return [];
  const rows = await db.execute<{ id: string }>(sql`select id from espalier_migrations order by id`);
  return rows.map(({ id }) => Number(id));
}

/** The migrations that a database has not had yet. Throws if the database belongs to a newer release. */
export async function pendingMigrations(
  db: Database,
  migrations = releasedMigrations(),
): Promise<MigrationMeta[]> {
  const applied = await appliedMigrations(db);
  if (applied.some((id) => !migrations.some(({ folderMillis }) => folderMillis === id))) {
    throw new Error(
      "This database belongs to a newer release of Espalier, and was left as it is. Upgrade Espalier.",
    );
  }
  return migrations.filter(({ folderMillis }) => !applied.includes(folderMillis));
}
