import { ApiError } from "@/lib/client";
import type { CategoryReads } from "@/lib/client/categories";
import type { Category, Page, PlacedCategory } from "@/lib/model/answers";
import { type Filter, type Hits, hitsOf } from "../model/hits";
import { type Parent, UNREAD } from "../model/outline";
import { lengthRead, type List } from "./snapshot";

export type Reads = Pick<CategoryReads, "children" | "branch" | "byIds" | "search" | "untranslated">;

export const firstPage = 200;
const largestPage = 5_000;
/** The most categories that "Expand all" reads. */
export const mostUnfolded = 100_000;

/**
 * Treats a 404 as an empty list: the parent was deleted meanwhile, and the change that deleted it will take
 * its row off the screen.
 */
function emptyIfGone(error: unknown): Page<Category> {
  if (error instanceof ApiError && error.problem.status === 404) return { data: [] };
  throw error;
}

/** Gathers the reads of one round, to be merged into the snapshot together. */
export class Reader {
  readonly lists = new Map<Parent, List>();
  readonly categories = new Map<number, Category>();
  readonly gone: number[] = [];

  constructor(
    private readonly reads: Reads,
    private readonly options: { locale: string; signal?: AbortSignal },
  ) {}

  /**
   * Reads a list until it has `goal.length` children and includes `goal.holding`. With `from`, a part that was read
   * before, it continues after that part instead of starting again.
   */
  async list(parent: Parent, goal: { length: number; holding?: number }, from?: List): Promise<void> {
    const ids = new Set(from?.ids.slice(0, lengthRead(from)));
    const short = () => ids.size < goal.length || (goal.holding !== undefined && !ids.has(goal.holding));
    let cursor = from?.next;
    if (from && !(cursor && short())) return;
    do {
      const limit = Math.min(largestPage, Math.max(firstPage, goal.length - ids.size, ids.size * 2));
      const request = this.reads.children(parent, { ...this.options, limit, cursor });
      const page: Page<Category> = await (parent === null ? request : request.catch(emptyIfGone));
      for (const category of page.data) {
        ids.add(category.id);
        this.categories.set(category.id, category);
      }
      cursor = page.next;
    } while (cursor && short());
    this.lists.set(parent, cursor ? { ids: [...ids, UNREAD], next: cursor } : { ids: [...ids] });
  }

  async byIds(ids: readonly number[]): Promise<PlacedCategory[]> {
    const found = ids.length ? await this.reads.byIds(ids, this.options) : [];
    this.#keep(found);
    const living = new Set(found.map((category) => category.id));
    for (const id of ids) if (!living.has(id)) this.gone.push(id);
    return found;
  }

  /**
   * Reads every list of a branch in tree order, up to `mostUnfolded` categories. Returns the lists that this limit
   * cut short, each with the number of children that were read.
   */
  async branch(top: Parent): Promise<Map<Parent, number>> {
    const lists = new Map<Parent, number[]>([[top, []]]);
    let [count, cursor, last]: [number, string?, Category?] = [0];
    do {
      const options = { ...this.options, limit: largestPage, cursor };
      const page: Page<Category> = await this.reads.branch(top, options).catch(emptyIfGone);
      for (const category of page.data) {
        this.categories.set(category.id, category);
        if (!lists.get(category.parentId)?.push(category.id)) lists.set(category.parentId, [category.id]);
      }
      [count, cursor, last] = [count + page.data.length, page.next, page.data.at(-1)];
    } while (cursor && count < mostUnfolded);

    const cutShort = new Map<Parent, number>();
    for (let at = cursor ? last : undefined; at && !cutShort.has(at.parentId) && at.id !== top;) {
      cutShort.set(at.parentId, lists.get(at.parentId)?.length ?? 0);
      at = at.parentId === null ? undefined : this.categories.get(at.parentId);
    }
    for (const [parent, ids] of lists)
      if (!cutShort.has(parent)) this.lists.set(parent, { ids: [...new Set(ids)] });
    return cutShort;
  }

  async hits(filter: Filter): Promise<Hits> {
    const found: PlacedCategory[] = [];
    let cursor: string | undefined;
    do {
      const options = { ...this.options, limit: Math.min(1_000, filter.limit - found.length), cursor };
      const page = await (filter.text === null
        ? this.reads.untranslated(options.locale, options)
        : this.reads.search(filter.text, options));
      found.push(...page.data);
      cursor = page.next;
    } while (cursor && found.length < filter.limit);
    this.#keep(found);
    return hitsOf(filter, found, cursor !== undefined);
  }

  /**
   * Records categories and their ancestors, but never over a record that came with a list. The list's record has
   * priority, because the list also gives the category's place among its siblings.
   */
  #keep(found: readonly PlacedCategory[]): void {
    for (const category of found.flatMap((one) => [...one.ancestors, one]))
      if (!this.categories.has(category.id)) this.categories.set(category.id, category);
  }
}
