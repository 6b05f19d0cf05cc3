import { and, desc, eq, lt, sql } from "drizzle-orm";
import { weightOf } from "@/db/records";
import { changes, stepParts } from "@/db/schema";
import type { InTree } from "@/lib/categories/locate";
import type { Step } from "./step";

/** Beyond this many characters, steps are stored as a part of their own, so that no change outgrows memory. */
const partWeight = 4_000_000;

/** The steps that take a change back, gathered while it is made. */
export class Inverse {
  /** How many steps have been noted. */
  length = 0;

  #unstored: Step[] = [];
  #weight = 0;
  #parts = 0;

  constructor(
    private readonly within: InTree,
    private readonly version: number,
  ) {}

  async note(step: Step): Promise<void> {
    if (this.#weight > partWeight) {
      const { db, tree } = this.within;
      const part = { treeId: tree.id, version: this.version, part: this.#parts++ };
      await db.insert(stepParts).values({ ...part, steps: this.lastSteps() });
      [this.#unstored, this.#weight] = [[], 0];
    }
    this.#unstored.push(step);
    this.#weight += weightOf(step);
    this.length++;
  }

  /**
   * The steps not yet stored as a part, which go into the change's own row. They are in the order that an undo runs
   * them: the latest first.
   */
  lastSteps(): Step[] {
    return this.#unstored.toReversed();
  }
}

interface StoredPart {
  steps: Step[];
  replace: (steps: Step[]) => Promise<unknown>;
}

/** The inverse of a recorded change, a part at a time, in the order that an undo runs it. */
export async function* storedParts({ db, tree }: InTree, version: number): AsyncGenerator<StoredPart> {
  const ofChange = and(eq(changes.treeId, tree.id), eq(changes.version, version));
  const ofParts = and(eq(stepParts.treeId, tree.id), eq(stepParts.version, version));
  const [row] = await db
    .select({
      steps: changes.inverse,
      hasParts: sql<boolean>`exists (select from ${stepParts} where ${ofParts})`,
    })
    .from(changes)
    .where(ofChange);
  if (!row?.steps) return;
  yield {
    steps: row.steps as Step[],
    replace: (inverse) => db.update(changes).set({ inverse }).where(ofChange),
  };

  for (let below = row.hasParts ? 2 ** 31 - 1 : 0; below > 0;) {
    const [stored] = await db
      .select()
      .from(stepParts)
      .where(and(ofParts, lt(stepParts.part, below)))
      .orderBy(desc(stepParts.part))
      .limit(1);
    if (!stored) return;
    below = stored.part;
    const isThis = and(ofParts, eq(stepParts.part, stored.part));
    yield {
      steps: stored.steps as Step[],
      replace: (steps) => db.update(stepParts).set({ steps }).where(isThis),
    };
  }
}

export async function* storedSteps(within: InTree, version: number): AsyncGenerator<Step> {
  for await (const { steps } of storedParts(within, version)) yield* steps;
}
