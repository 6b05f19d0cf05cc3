import { setImmediate } from "node:timers/promises";
import type { Database } from "./database";

/**
 * Makes a look-up by key in which all who ask in one turn of the event loop share one call of `load`. Nobody joins a
 * call that has begun, so an answer is never older than its question. The rows are shared too: do not alter them.
 */
export function sharedLookup<Row>(load: (db: Database, keys: string[]) => Promise<Map<string, Row>>) {
  const gathering = new WeakMap<Database, { keys: Set<string>; rows: Promise<Map<string, Row>> }>();
  function begin(db: Database) {
    const keys = new Set<string>();
    const rows = setImmediate().then(() => {
      gathering.delete(db);
      return load(db, [...keys]);
    });
    const batch = { keys, rows };
    gathering.set(db, batch);
    return batch;
  }
  return async (db: Database, key: string): Promise<Row | undefined> => {
    const { keys, rows } = gathering.get(db) ?? begin(db);
    keys.add(key);
    return (await rows).get(key);
  };
}
