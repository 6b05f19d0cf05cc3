import type { Pool } from "@/db/connect";
import type { Database } from "@/db/database";

interface Waiting {
  /** Leaves the line, failing with the signal's reason. A job that has begun is not stopped. */
  signal?: AbortSignal;
  onWait?: () => void;
  /** Called when a job ahead has ended, unless that one gave up. */
  onAdvance?: () => void;
}

/** Lets a few jobs run at a time, and the rest wait in order. */
export class Turns {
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

// Next bundles several copies of this module, and they all draw on one pool.
const shared = globalThis as { espalierLines?: WeakMap<Database, Map<string, Turns>> };

/** Takes a turn in the line of this name, among all who use the pool. */
export async function inLine<T>(
  pool: Database,
  { name, most }: { name: string; most: number },
  work: () => Promise<T>,
  waiting?: Waiting,
): Promise<T> {
  const pools = (shared.espalierLines ??= new WeakMap());
  const lines = pools.get(pool) ?? new Map<string, Turns>();
  const line = lines.get(name) ?? new Turns(most);
  pools.set(pool, lines.set(name, line));
  try {
    return await line.take(work, waiting);
  } finally {
    if (line.idle && lines.get(name) === line) lines.delete(name);
  }
}

/** The parts of the pool that slow work may hold. The rest is always there for reads and the health check. */
const shares = { writers: 0.4, exports: 0.3 };

/** The line for a connection out of one of those shares. */
export function shareOf(pool: Database, name: keyof typeof shares) {
  const size = (pool as Partial<Pool>).$client?.options.max ?? 1;
  return { name, most: Math.max(1, Math.floor(size * shares[name])) };
}
