import { is } from "drizzle-orm";
import { PgTransaction } from "drizzle-orm/pg-core";
import { inScope } from "../sql/lookups";
import { Query } from "../sql/query";
import type { Database, Site } from "../sql/site";

interface LockOptions {
  /** Another scope that the work changes. */
  also?: Site;
  /**
   * Whether to run inside a savepoint, which is needed only if the work can throw after it has written. An error from
   * Postgres needs no savepoint, because it fails the caller's whole transaction.
   */
  savepoint?: boolean;
}

/**
 * The last write queued in each transaction. A transaction never waits for a lock that it holds itself, so the lock
 * can't keep its own writes apart.
 */
const queues = new WeakMap<Database, Promise<unknown>>();

/** Databases whose transactions do not default to read committed. */
const strict = new WeakSet<Database>();

/** Runs `work` in a transaction, the caller's if there is one, that holds the scope's lock. */
export async function underLock<Result>(
  site: Site,
  { also, savepoint }: LockOptions,
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  const { db } = site;
  const sitesOn = (tx: Database) => (also ? [site, also] : [site]).map((each) => ({ ...each, db: tx }));

  if (is(db, PgTransaction)) {
    const locked = async (tx: Database) => {
      const sites = sitesOn(tx);
      // With no lock to wait for, the statement only measures the table, and the work need not wait for that.
      if (!site.layout.lock) return (await Promise.all([lock(sites), work(tx)]))[1];
      if (!(await lock(sites))) for (const each of sites) await checkSnapshot(each);
      return work(tx);
    };
    const result = (queues.get(db) ?? Promise.resolve()).then(() =>
      savepoint ? db.transaction(locked) : locked(db),
    );
    queues.set(db, result.then(ignore, ignore));
    return result;
  }

  for (;;) {
    const done = await db.transaction(
      async (tx) => ((await lock(sitesOn(tx))) ? { result: await work(tx) } : undefined),
      strict.has(db) ? { isolationLevel: "read committed" } : undefined,
    );
    if (done) return done.result;
    strict.add(db);
  }
}

const ignore = () => undefined;

function lockKey(q: Query, site: Site): string {
  const parts = site.scope.map((_, i) => q.scopeValue(i, site));
  return `hashtextextended(row(${[`${tableOf(q)}::oid`, ...parts].join()})::text, 0)`;
}

const tableOf = (q: Query) => `${q.param(q.layout.table)}::text::regclass`;

/**
 * Takes the locks of the scopes in the order of their keys, so that two writers can't deadlock by holding one each.
 * Returns whether later reads see the latest commits, as they do under read committed.
 */
async function lock(sites: Site[]): Promise<boolean> {
  const q = new Query(sites[0]!);
  const keys = sites.map((site) => `(${lockKey(q, site)})`).join();
  const [row] = await q.run(`select current_setting('transaction_isolation'), pg_relation_size(${tableOf(q)})
    ${q.layout.lock ? ", pg_advisory_xact_lock(key)" : ""} from (values ${keys} order by 1 offset 0) _keys(key)`);
  const [isolation, bytes] = row!;
  q.layout.sizeClass = Math.min(6, Math.ceil(Math.log2(Number(bytes) / 8192 + 1) / 2));
  return String(isolation).startsWith("read ");
}

/**
 * Fails if the scope has been written since the transaction's snapshot, which under repeatable read and serializable
 * may be older than the lock. Every write changes a row that existed before it, and Postgres refuses to lock a row that
 * has changed since the snapshot, with the serialization failure that such callers already retry on.
 *
 * One check is enough for a transaction. It is remembered in the setting `espalier.checked`, which is reset by the same
 * rollbacks that free the lock.
 */
async function checkSnapshot(site: Site): Promise<void> {
  const q = new Query(site);
  const { table } = site.layout;
  const [row] = await q.run(`select case when strpos(checked, key) > 0 then true
      when (select count(*) from (select from ${table} _n where ${inScope(q, "_n")} and _n.xmax <> '0' for share) _l) >= 0
      then set_config('espalier.checked', checked || key, true) is not null
        and exists(select from ${table} _n where ${inScope(q, "_n")}) end
    from (select coalesce(current_setting('espalier.checked', true), ''), '(' || ${lockKey(q, site)} || ')') _s(checked, key)`);
  if (!row![0]) await new Query(site).run(NOTHING_COMMITTED_SINCE);
}

/**
 * The snapshot check for a scope that looks empty, and so has no row to lock. It fails if any transaction at all has
 * committed since the snapshot.
 */
const NOTHING_COMMITTED_SINCE = `do $$
  declare
    snapshot txid_snapshot := txid_current_snapshot();
    id bigint := txid_snapshot_xmax(snapshot);
  begin
    if not exists(select from txid_snapshot_xip(snapshot) running where txid_status(running) = 'committed') then
      while txid_status(id) is distinct from 'committed' loop id := id + 1; end loop;
    end if;
    raise serialization_failure using message = 'could not serialize the first write to an empty tree';
  exception when invalid_parameter_value then null; -- the loop has passed the newest transaction
  end $$`;
