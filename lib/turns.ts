/** Lets a few jobs run at a time, and the rest wait in order. */
export class Turns {
  readonly #waiting: (() => void)[] = [];

  #running = 0;

  constructor(private readonly most: number) {}

  get idle(): boolean {
    return this.#running === 0;
  }

  async take<T>(work: () => Promise<T>, onWait?: () => void): Promise<T> {
    if (this.#running < this.most) this.#running++;
    else {
      onWait?.();
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
    try {
      return await work();
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#running--;
    }
  }
}
