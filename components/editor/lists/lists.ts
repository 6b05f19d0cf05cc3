import { type QueryClient, QueryObserver } from "@tanstack/react-query";
import { catchUp, type Task, meets, type Needs } from "./catch-up";
import type { Reads } from "./reader";
import { emptySnapshot, type Snapshot } from "./snapshot";

export interface ListsOptions {
  queries: QueryClient;
  slug: string;
  reads: Reads;
  needs: Needs;
  /** What has been read already. */
  initial?: Snapshot;
  /** Awaited after each round of reading, before its snapshot is shown. */
  beforeShowing: () => Promise<unknown>;
}

interface Job {
  number: number;
  task: Task;
  finish(done: boolean): void;
}

/**
 * Keeps the snapshot up to date with the server. All of a tree's lists are one query, and each fetch of that query
 * is one round of reading. Rounds never overlap, so an older read can't overwrite a newer one.
 */
export class Lists {
  snapshot: Snapshot;
  /** Why the last round failed. It is being tried again. */
  failure: Error | null = null;

  readonly #observer: QueryObserver<Snapshot>;
  #needs: Needs;
  #jobs: Job[] = [];
  #lastTask = 0;

  constructor({ queries, slug, reads, needs, initial, beforeShowing }: ListsOptions) {
    this.snapshot = initial ?? emptySnapshot;
    this.#needs = needs;
    this.#observer = new QueryObserver<Snapshot>(queries, {
      // Each editor numbers its own tasks, so two editors can't share a snapshot. The random part keeps them apart.
      queryKey: ["tree", slug, "children", Math.random()],
      queryFn: async ({ signal }) => {
        const task = this.#lastTask;
        const tasks = this.#jobs.map((job) => job.task);
        const read = await catchUp(reads, this.snapshot, tasks, this.#needs, signal);
        await beforeShowing();
        return { ...read, task };
      },
      initialData: initial,
      gcTime: 0,
      staleTime: Infinity,
      structuralSharing: false,
      networkMode: "always",
      retry: true,
      retryDelay: (failures) => Math.min(500 * 2 ** failures, 10_000),
    });
  }

  start(onChange: () => void): () => void {
    return this.#observer.subscribe(({ data = this.snapshot, failureReason }) => {
      if (data !== this.snapshot || failureReason !== this.failure) {
        this.snapshot = data;
        this.failure = failureReason;
        const jobs = this.#jobs;
        this.#jobs = jobs.filter((job) => job.number > data.task);
        onChange();
        for (const job of jobs) if (job.number <= data.task || failureReason) job.finish(!failureReason);
      }
      queueMicrotask(() => this.#fetchIfBehind());
    });
  }

  /** Queues a task. `done` resolves to true once the snapshot reflects the task, or to false if reading fails first. */
  ask(task: Task): { number: number; done: Promise<boolean> } {
    const number = ++this.#lastTask;
    const done = new Promise<boolean>((finish) => {
      this.#jobs.push({ number, task, finish });
      if (this.failure) finish(false);
    });
    // The fetch waits for a microtask, so that tasks which are queued together share one round.
    queueMicrotask(() => this.#fetchIfBehind());
    return { number, done };
  }

  need(needs: Partial<Needs>): void {
    const before = this.#needs;
    this.#needs = { ...before, ...needs };
    const obsolete = this.#needs.filter !== before.filter || this.#needs.locale !== before.locale;
    queueMicrotask(() => (obsolete ? this.#restart() : this.#fetchIfBehind()));
  }

  /** Cuts short the wait after a failure. */
  retry(): void {
    if (this.failure) this.#restart();
  }

  #restart(): void {
    if (!this.#observer.hasListeners()) return;
    void this.#observer.getCurrentQuery().cancel({ silent: true });
    void this.#observer.refetch();
  }

  #fetchIfBehind(): void {
    const idle = this.#observer.hasListeners() && !this.#observer.getCurrentResult().isFetching;
    if (idle && (this.#jobs.length || !meets(this.snapshot, this.#needs))) void this.#observer.refetch();
  }
}
