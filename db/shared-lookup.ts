import type { Database } from "./database";

/**
 * Makes a look-up by key in which all who ask in one turn of the event loop share one call of `load`. Nobody joins a
 * call that has begun, so an answer is never older than its question. `load` gives a function that picks the answer for
 * a key. The answers are shared too: do not alter them.
 */
export function sharedLookup<Answer>(
  load: (db: Database, keys: string[]) => Promise<(key: string) => Answer>,
) {
  const gathering = new WeakMap<Database, ReturnType<typeof begin>>();

  function begin(db: Database) {
    const answers = new Map<string, Promise<Answer>>();
    const loaded = new Promise((turn) => setImmediate(turn)).then(() => {
      gathering.delete(db);
      return load(db, [...answers.keys()]);
    });
    return { answers, loaded };
  }

  return (db: Database, key: string): Promise<Answer> => {
    let batch = gathering.get(db);
    if (!batch) gathering.set(db, (batch = begin(db)));
    let answer = batch.answers.get(key);
    if (!answer) {
      batch.answers.set(key, (answer = batch.loaded.then((pick) => pick(key))));
      // A caller may start two look-ups, and never await the second because the first has failed.
      answer.catch(() => undefined);
    }
    return answer;
  };
}
