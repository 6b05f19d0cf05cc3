import type { Pool } from "@/db/connect";
import type { Database } from "@/db/database";

interface Waiting {
  /**
   * Aborting takes the job out of the queue and rejects it with the signal's reason. A job that has begun is not
   * stopped.
   */
  signal?: AbortSignal;
  onWait?: () => void;
  /** Called when a job ahead in the queue has ended, unless that job's signal was aborted. */
  onAdvance?: () => void;
}

/** Lets a few jobs run at a time, and the rest wait in order. */
export class JobQueue {
  readonly #waiting = new Set<{ begin: () => void; onAdvance?: () => void }>();

  #running = 0;

  constructor(private readonly most: number) {}

  get idle(): boolean {
    return this.#running === 0;
  }

  async take<T>(work: () => Promise<T>, waiting: Waiting = {}): Promise<T> {
    waiting.signal?.throwIfAborted();
    if (this.#running < this.most) this.#running++;
    else await this.#wait(waiting);
    try {
      return await work();
    } finally {
      if (!waiting.signal?.aborted) for (const { onAdvance } of this.#waiting) onAdvance?.();
      const [next] = this.#waiting;
      if (next) next.begin();
      else this.#running--;
    }
  }

  #wait({ signal, onWait, onAdvance }: Waiting): Promise<void> {
    onWait?.();
    return new Promise((resolve, reject) => {
      const leave = () => {
        this.#waiting.delete(place);
        reject(signal?.reason as Error);
      };
      const begin = () => {
        this.#waiting.delete(place);
        signal?.removeEventListener("abort", leave);
        resolve();
      };
      const place = { begin, onAdvance };
      this.#waiting.add(place);
      signal?.addEventListener("abort", leave);
    });
  }
}

// The queues are global because Next bundles several copies of this module, and all copies use one connection pool.
const shared = globalThis as { espalierLines?: WeakMap<Database, Map<string, JobQueue>> };

/**
 * Runs `work` when its turn comes in the queue called `name`, which runs `most` jobs at a time. Everyone who uses the
 * same connection pool shares the queue.
 */
export async function inQueue<T>(
  pool: Database,
  { name, most }: { name: string; most: number },
  work: () => Promise<T>,
  waiting?: Waiting,
): Promise<T> {
  const pools = (shared.espalierLines ??= new WeakMap());
  const lines = pools.get(pool) ?? new Map<string, JobQueue>();
  const line = lines.get(name) ?? new JobQueue(most);
  pools.set(pool, lines.set(name, line));
  try {
    return await line.take(work, waiting);
  } finally {
    if (line.idle && lines.get(name) === line) lines.delete(name);
  }
}

/**
 * The fractions of the pool's connections that each kind of work may hold, so that no kind can crowd out the others or
 * the health check.
 */
const shares = { writers: 0.4, exports: 0.3, readers: 0.6, "readers beside a writer": 0.2 };

/** The queue, to pass to `inQueue`, that keeps one kind of work within its share of the pool's connections. */
export function shareOf(pool: Database, name: keyof typeof shares) {
  const size = (pool as Partial<Pool>).$client?.options.max ?? 1;
  return { name, most: Math.max(1, Math.floor(size * shares[name])) };
}

/**
 * Runs a read in its share of the pool, which is smaller while something is being written. Each of a write's round
 * trips would otherwise wait behind a crowd of reads, with the tree's lock held.
 */
export const asReader = <T>(pool: Database, read: () => Promise<T>) =>
  inQueue(pool, shareOf(pool, "readers"), () =>
    shared.espalierLines?.get(pool)?.has("writers")
      ? inQueue(pool, shareOf(pool, "readers beside a writer"), read)
      : read(),
  );
