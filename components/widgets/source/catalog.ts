import { type Key, type Page, type PlacedEntry, type Source, type ValueBy, valueOf } from "./source";

interface Slot {
  version: Key | undefined;
  /** The answer. That of the previous version is kept until the new one comes, so that a refresh does not flicker. */
  data?: unknown;
  loading?: boolean;
  failure?: Error;
}

export interface List<T> {
  entries: T[];
  /** What follows the entries: nothing, a page not yet asked for, one on its way, or one that failed. */
  rest: "none" | "more" | "loading" | "failed";
}

export const asError = (thrown: unknown) => (thrown instanceof Error ? thrown : new Error(String(thrown)));

/** The cache of the answers that one widget has had from its source. */
export class Catalog {
  readonly slots = new Map<string, Slot>();
  readonly #listeners = new Set<() => void>();
  #revision = 0;

  constructor(readonly source: Source) {}

  readonly revision = () => this.#revision;

  readonly subscribe = (listener: () => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  notify() {
    this.#revision++;
    for (const listener of this.#listeners) listener();
  }

  /** Forgets the failures, and the values that were not found, so that the next render asks again. */
  readonly retry = () => {
    for (const slot of this.slots.values()) {
      if (slot.failure || slot.data === null) Object.assign(slot, { failure: undefined, version: NaN });
    }
    this.notify();
  };
}

/**
 * One render's view of a catalog. Each read gives what is known so far and notes what is missing;
 * `send` then asks for it. So a widget requests exactly what it draws.
 */
export class Reader {
  /** Whether any read of this render is still waiting for its answer. */
  busy = false;
  failure: Error | undefined;
  readonly #wanted: (() => void)[] = [];

  constructor(
    readonly catalog: Catalog,
    readonly by: ValueBy,
    readonly version?: Key,
  ) {}

  send() {
    for (const request of this.#wanted.splice(0)) request();
  }

  /** The first `pages` pages of a list. */
  list<T>(
    name: string,
    pages: number,
    load: (source: Source, cursor?: string) => Page<T> | Promise<Page<T>>,
  ): List<T> {
    let entries: T[] = [];
    let next: string | undefined;
    for (let count = 0; count < pages; count++) {
      const cursor = next;
      const key = JSON.stringify([name, cursor]);
      this.#want([key], () => after(load(this.catalog.source, cursor), (page) => new Map([[key, page]])));
      const slot = this.catalog.slots.get(key);
      const page = slot?.data as Page<T> | undefined;
      if (!page) return { entries, rest: slot?.failure ? "failed" : "loading" };
      entries = entries.concat(page.data);
      next = page.next;
      if (!next) return { entries, rest: "none" };
    }
    return { entries, rest: "more" };
  }

  /**
   * The categories that have these values, read in one request. An entry is null if there is no such category, and
   * undefined until that is known.
   */
  lookup(values: readonly Key[]): (PlacedEntry | null | undefined)[] {
    const texts = new Map(values.map((value) => [this.#keyOf(value), String(value)]));
    this.#want([...texts.keys()], (keys) =>
      after(
        this.catalog.source.lookup(
          this.by,
          keys.flatMap((key) => texts.get(key) ?? []),
        ),
        (found) => new Map(found.map((category) => [this.#keyOf(valueOf(this.by, category)), category])),
      ),
    );
    return values.map(
      (value) => this.catalog.slots.get(this.#keyOf(value))?.data as PlacedEntry | null | undefined,
    );
  }

  /** Waits until `lookup` knows these values. Throws if the source fails. */
  async resolve(values: readonly Key[]): Promise<void> {
    const missing = values.filter((value) => {
      const slot = this.#current(this.#keyOf(value));
      return !slot || slot.loading || slot.failure;
    });
    if (missing.length) {
      const found = await this.catalog.source.lookup(this.by, missing.map(String));
      for (const value of missing)
        this.catalog.slots.set(this.#keyOf(value), { version: this.version, data: null });
      this.remember(found);
    }
  }

  /** Caches categories that were just chosen, so that they need not be looked up. */
  remember(categories: readonly PlacedEntry[]) {
    for (const data of categories) {
      this.catalog.slots.set(this.#keyOf(valueOf(this.by, data)), { version: this.version, data });
    }
    this.catalog.notify();
  }

  #keyOf(value: Key | null) {
    return `${this.by}:${value}`;
  }

  #current(key: string) {
    const slot = this.catalog.slots.get(key);
    return slot?.version === this.version ? slot : undefined;
  }

  #want(keys: string[], load: (keys: string[]) => Answers | Promise<Answers>) {
    const { catalog, version } = this;
    const missing = () => keys.filter((key) => !this.#current(key));

    const request = () => {
      const claims = missing().map((key) => {
        const slot: Slot = { version, data: catalog.slots.get(key)?.data, loading: true };
        catalog.slots.set(key, slot);
        return { key, slot };
      });
      if (!claims.length) return;
      // If a newer request has replaced a slot, a late answer fills only the old slot object, and so is never shown.
      const settle = (outcome: (key: string) => Partial<Slot>) => {
        for (const { key, slot } of claims) Object.assign(slot, outcome(key), { loading: false });
      };
      const ask = () =>
        after(load(claims.map(({ key }) => key)), (answers) =>
          settle((key) => ({ data: answers.get(key) ?? null })),
        );
      if (catalog.source.immediate) return void ask();
      void Promise.resolve()
        .then(ask)
        .catch((thrown: unknown) => settle(() => ({ failure: asError(thrown) })))
        .then(() => catalog.notify());
    };

    if (catalog.source.immediate) request();
    else if (missing().length) this.#wanted.push(request);
    for (const key of keys) {
      const slot = this.#current(key);
      this.busy ||= !slot || slot.loading === true;
      this.failure ??= slot?.failure;
    }
  }
}

type Answers = ReadonlyMap<string, unknown>;

/** Like `then`, but synchronous for a value that is not a promise, so that an immediate source stays synchronous. */
const after = <T, U>(answer: T | Promise<T>, next: (value: T) => U) =>
  answer instanceof Promise ? answer.then(next) : next(answer);
