import { ApiError, type Client } from "@/lib/client";
import type { Category, Page, PlacedCategory } from "@/lib/model/answers";
import type { Filter } from "../model/filter";
import { type Hits, hitsOf } from "../model/hits";
import { type Parent, UNREAD } from "../model/outline";
import type { Span } from "../model/rows";
import { covers, firstPage, lengthRead, type List, listOf } from "./snapshot";

export type Reads = Pick<
  ReturnType<Client["tree"]>,
  "children" | "childIds" | "branch" | "byIds" | "search" | "filter" | "finding"
>;

/** What must be read of a list. */
export interface Goal {
  spans: readonly Span[];
  /** A child that it must include, and how many children there are. */
  holding?: { id: number; siblings: number };
  /** For a list that was read in parts and has changed: the categories to read again, if they are in it. */
  keeping?: readonly number[];
}

const largestPage = 5_000;
/** A list is read on in pages to reach a child this close to what is read. One further on is read by its id. */
const near = 1_000;
/** Beyond this many categories, reading whole pages is quicker than reading by id. */
const mostById = 2_000;
/** The most categories that "Expand all" reads. */
export const mostUnfolded = 100_000;

/**
 * Treats a 404 as an empty list: the parent was deleted meanwhile, and the change that deleted it will take
 * its row off the screen.
 */
function emptyIfGone(error: unknown): Page<never> {
  if (error instanceof ApiError && error.problem.status === 404) return { data: [] };
  throw error;
}

/** Nothing passes a filter by a field or choice that the tree no longer has. */
function emptyIfInvalid(error: unknown): Page<never> {
  if (error instanceof ApiError && error.problem.code === "invalid") return { data: [] };
  throw error;
}

/** Gathers the reads of one round, to be merged into the snapshot together. */
export class Reader {
  readonly lists = new Map<Parent, List>();
  readonly categories = new Map<number, Category>();
  readonly gone: number[] = [];

  constructor(
    private readonly reads: Reads,
    private readonly options: { locale: string; names?: true; signal?: AbortSignal },
  ) {}

  /**
   * Reads a list until it meets `goal`. With `from`, what was read of it before and still holds, it reads only what
   * that lacks.
   */
  async list(parent: Parent, goal: Goal, from?: List): Promise<void> {
    const { spans, holding, keeping } = goal;
    if (from && spans.every((span) => covers(from, span)) && (!holding || from.ids.includes(holding.id)))
      return;
    if (holding && !from && !keeping) {
      await this.list(parent, { spans });
      return this.list(parent, goal, this.lists.get(parent));
    }
    const fromTheTop = spans.filter((span) => span.from === 0).map(({ to }) => to);
    const reach = near + Math.max(from ? lengthRead(from) : 0, ...fromTheTop);
    const isFar = spans.some((span) => span.from > reach) || (holding && holding.siblings > reach);
    if (isFar || keeping || from?.order) await this.#inParts(parent, goal, from);
    else await this.#inPages(parent, Math.max(0, ...spans.map(({ to }) => to)), holding?.id, from);
  }

  async #inPages(parent: Parent, length: number, holding?: number, from?: List): Promise<void> {
    const ids = new Set(from?.ids.slice(0, lengthRead(from)));
    const short = () => ids.size < length || (holding !== undefined && !ids.has(holding));
    let cursor = from?.next;
    if (from && !cursor) return;
    do {
      const limit = Math.min(largestPage, Math.max(firstPage, length - ids.size, ids.size * 2));
      const request = this.reads.children(parent, { ...this.options, limit, cursor });
      const page: Page<Category> = await (parent === null ? request : request.catch(emptyIfGone));
      for (const category of page.data) {
        ids.add(category.id);
        this.categories.set(category.id, category);
      }
      cursor = page.next;
    } while (cursor && short());
    this.lists.set(parent, listOf([...ids], cursor));
  }

  /** Reads the ids of the whole list, and then only the categories that are needed. */
  async #inParts(parent: Parent, { spans, holding, keeping }: Goal, from?: List): Promise<void> {
    const order =
      from?.order ??
      (await this.reads.childIds(parent, this.options).catch((error: unknown) => emptyIfGone(error).data));
    const at = holding ? order.indexOf(holding.id) : -1;
    const around = at < 0 ? [] : [{ from: Math.max(0, at - firstPage / 2), to: at + firstPage / 2 }];
    const wanted = new Set([
      ...[{ from: 0, to: 1 }, ...spans, ...around].flatMap((span) => order.slice(span.from, span.to)),
      ...(keeping ?? []),
    ]);
    const read = new Set(from?.ids);
    const missing = order.filter((id) => wanted.has(id) && !read.has(id));
    if (missing.length > mostById) {
      const length = 1 + order.findLastIndex((id) => wanted.has(id) || read.has(id));
      return this.#inPages(parent, length, undefined, from?.order ? undefined : from);
    }

    // Those that have left since the order was read are dropped from it.
    const left = new Set(missing);
    for (const { id, parentId } of await this.byIds(missing)) if (parentId === parent) left.delete(id);
    const staying = left.size ? order.filter((id) => !left.has(id)) : order;
    const ids = staying.map((id) => (wanted.has(id) || read.has(id) ? id : UNREAD));
    this.lists.set(parent, { ids, order: staying });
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
      const page = await this.#pageOfHits(filter, {
        limit: Math.min(1_000, filter.limit - found.length),
        cursor,
      });
      found.push(...page.data);
      cursor = page.next;
    } while (cursor && found.length < filter.limit);
    this.#keep(found);
    return hitsOf(filter, found, cursor !== undefined);
  }

  async #pageOfHits(
    filter: Filter,
    paging: { limit: number; cursor?: string },
  ): Promise<Page<PlacedCategory>> {
    const { text, only, has, value, lacks, ids, finding, threshold } = filter;
    if (ids) return { data: await this.reads.byIds(ids, this.options) };
    if (finding) {
      const { names, ...options } = this.options;
      const page = await this.reads
        .finding(finding, { ...options, ...paging, threshold })
        .catch(emptyIfInvalid);
      // Findings come without the names in other languages.
      return names
        ? {
            ...page,
            data: await this.reads.byIds(
              page.data.map(({ id }) => id),
              this.options,
            ),
          }
        : page;
    }
    const options = { ...this.options, ...paging, only, has, value, lacks };
    const request = text ? this.reads.search(text, { ...options, typos: true }) : this.reads.filter(options);
    return request.catch(emptyIfInvalid);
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
