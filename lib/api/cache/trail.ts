import type { Database } from "@/db/database";
import { type RecentChange, recentChanges } from "@/lib/categories/read/recent-changes";
import type { Sighting } from "@/lib/trees/open";
import type { Basis } from "./basis";

/** A trail that is further behind than this starts afresh. */
const mostChanges = 100;
/** A trail that has noted more categories than this forgets them. */
const mostCategories = 10_000;
/** The kinds of change that alter no name or code, and bring no category into the tree or out of it. */
const rearranging = new Set(["move", "sort", "link"]);

let lastEra = 0;

/** Follows one tree's log, to tell which earlier answers still hold. */
export class Trail {
  /** Names an unbroken stretch of the log. Versions from different eras say nothing about each other. */
  era = ++lastEra;

  #latest?: Pick<RecentChange, "version" | "at">;
  /** The last version that may have altered anything at all, or one of the things that a basis can name. */
  #last = { anything: 0, ancestors: 0, inheritance: 0, names: 0 };
  readonly #touched = new Map<number | null, number>();
  #state?: string;
  #reading?: { state: string; done: Promise<void> };

  get size(): number {
    return this.#touched.size;
  }

  /** Whether the trail has been read up to this sighting. */
  reaches({ state }: Sighting): boolean {
    return this.#state === state;
  }

  /** Reads the log up to this sighting at least. All who saw the same state share the one query. */
  catchUp(db: Database, { tree, state }: Sighting): Promise<void> {
    if (this.#reading?.state === state) return this.#reading.done;
    const from = this.#latest;
    const done = recentChanges(db, tree.id, from?.version ?? tree.version, mostChanges)
      .then((changes) => {
        const [latest, last] = [this.#latest, changes.at(-1)];
        // Readings overlap, and another may have got further meanwhile.
        if (latest && latest !== from && (last?.version ?? 0) < latest.version) return;
        const known = changes.findIndex(({ version, at }) => version === latest?.version && at === latest.at);
        // The log lacks the latest known change if it was pruned, or the database recovered to an earlier time.
        if (known < 0) this.#restart(last, tree.version);
        else for (const change of changes.slice(known + 1)) this.#note(change);
        this.#state = state;
      })
      .finally(() => {
        if (this.#reading?.done === done) this.#reading = undefined;
      });
    this.#reading = { state, done };
    return done;
  }

  /** Whether an answer that was read at a version of this era is known to be the same at a later one. */
  spares({ categories, also }: Basis, version: number, later: number): boolean {
    if (later > (this.#latest?.version ?? 0)) return false;
    if (this.#last.anything > version || (also && this.#last[also] > version)) return false;
    return categories.every((id) => (this.#touched.get(id) ?? 0) <= version);
  }

  #restart(latest: RecentChange | undefined, version: number): void {
    this.era = ++lastEra;
    this.#latest = latest;
    this.#last = { anything: latest?.version ?? version, ancestors: 0, inheritance: 0, names: 0 };
    this.#touched.clear();
  }

  #note(change: RecentChange): void {
    const { version, kind, touched, hasBranches, hasHidden } = change;
    this.#latest = change;
    if (!touched || this.size > mostCategories) {
      this.#last.anything = version;
      this.#touched.clear();
      return;
    }
    for (const id of [...touched.categories, ...touched.parents]) this.#touched.set(id, version);
    // A list's ancestors have changed only if one of its present ancestors was moved or hidden, and those have
    // children.
    if (hasBranches && touched.parents.length > 0) this.#last.ancestors = version;
    if (hasBranches) this.#last.inheritance = version;
    // A move out of a hidden branch makes new hits for a public reader.
    if (!rearranging.has(kind) || hasHidden) this.#last.names = version;
  }
}
