import type { SQL } from "drizzle-orm";
import { notFound } from "../memory/errors";
import { fieldOf, type Field } from "../sql/layout";
import { and, depthOf, isNode, RATHER_THAN_SORT, valueOf } from "../sql/lookups";
import { OUTER, Query } from "../sql/query";
import type { Site } from "../sql/site";
import { decodeRow, fromDriver, type Row } from "../sql/values";
import type { ColumnOf, Range, Shape } from "../types";

/** Builds an SQL condition on the row that has the alias `n`. */
export type Condition = (q: Query, n: string) => string;

export interface Selection {
  /** Alternative conditions: a row is selected if it meets any of them. No row meets two, and each can use an index. */
  ways: ((q: Query, n: string, after?: string) => string)[];
  filters?: Condition[];
  /**
   * Set when all rows share a parent. The (parent, lft) index then has them in order, and each of `ways` accepts a
   * `lft` to start after.
   */
  siblings?: boolean;
  sorting?: { field: Field; descending: boolean };
}

interface Narrowing {
  from?: string;
  also?: string;
  after?: string;
}

export interface Page<Id> {
  limit?: number;
  offset?: number;
  /** The page starts after this node. Unlike an offset, this costs the same on every page. */
  after?: Id;
}

export function within(q: Query, value: string, { min, max }: Range): string {
  return and(
    min !== undefined && `${value} >= ${q.number(min)}`,
    max !== undefined && max !== Infinity && `${value} <= ${q.number(max)}`,
  );
}

/** Some nodes, in tree order. Nothing is read until a result is asked for, and each result is one query. */
export class Relation<S extends Shape> {
  readonly #site: Site;
  readonly #selection: Selection;

  /** @internal */
  constructor(site: Site, selection: Selection) {
    this.#site = site;
    this.#selection = selection;
  }

  /** @internal An SQL array of the relation's ids. */
  static idArray<S extends Shape>(relation: Relation<S>, q: Query): string {
    return `array(${relation.#select(q, `${q.layout.table}.${q.layout.id.name}`).join(" union all ")})`;
  }

  /** The relation as a condition on the table, for a query of your own. */
  get where(): SQL {
    const q = new Query(this.#site);
    return q.toCondition(this.#condition(q, OUTER));
  }

  /** Keeps the nodes that meet a Drizzle condition. */
  filter(condition: SQL | undefined): Relation<S> {
    return condition ? this.#and((q) => `(${q.embed(condition)})`) : this;
  }

  /** Keeps the nodes at these depths, where roots have depth 0. */
  atDepth(depth: number | Range): Relation<S> {
    const range = typeof depth === "number" ? { min: depth, max: depth } : depth;
    return this.#and((q, n) => within(q, depthOf(q, n), range));
  }

  /** Nulls come last, and equal values stay in tree order. */
  orderBy(column: ColumnOf<S>, direction: "asc" | "desc" = "asc"): Relation<S> {
    const sorting = { field: fieldOf(this.#site.layout, column), descending: direction === "desc" };
    return new Relation(this.#site, { ...this.#selection, sorting });
  }

  async rows(page: Page<S["id"]> = {}): Promise<S["row"][]> {
    const { layout } = this.#site;
    return (await this.#read(layout.fields, page)).map((row) => decodeRow(layout, row));
  }

  async ids(page: Page<S["id"]> = {}): Promise<S["id"][]> {
    const { id } = this.#site.layout;
    return (await this.#read([id], page)).map(([value]) => fromDriver(id, value));
  }

  async first(): Promise<S["row"] | undefined> {
    return (await this.rows({ limit: 1 }))[0];
  }

  async last(): Promise<S["row"] | undefined> {
    const { layout } = this.#site;
    const [row] = await this.#read(layout.fields, { limit: 1 }, true);
    return row && decodeRow(layout, row);
  }

  async count(): Promise<number> {
    const q = new Query(this.#site);
    const [row] = await q.run(`select count(*) from (${this.#select(q, "1").join(" union all ")}) _r`);
    return Number(row![0]);
  }

  async exists(): Promise<boolean> {
    return (await this.ids({ limit: 1 })).length > 0;
  }

  async has(id: S["id"]): Promise<boolean> {
    const q = new Query(this.#site);
    const { table } = q.layout;
    const rows = await q.run(
      `select 1 from ${table} where ${isNode(q, table, q.id(id))} and ${this.#condition(q, table)} is true`,
    );
    return rows.length > 0;
  }

  /**
   * Reads the rows a batch at a time. While others write, the batches are consistent with each other only inside a
   * repeatable read transaction.
   */
  async *stream({ batch = 1000 } = {}): AsyncGenerator<S["row"]> {
    if (!Number.isSafeInteger(batch) || batch < 1)
      throw new TypeError(`A batch is 1 row or more, not ${batch}`);
    const { key } = this.#site.layout.id;
    let rows = await this.rows({ limit: batch + 1 });
    while (rows.length > batch) {
      // The next batch is read first, so that the caller may remove the rows it is handed.
      const next = await this.rows({ limit: batch + 1, after: (rows[batch - 1] as Row)[key] });
      yield* rows.slice(0, batch);
      rows = next;
    }
    yield* rows;
  }

  #and(filter: Condition): Relation<S> {
    return new Relation(this.#site, {
      ...this.#selection,
      filters: [...(this.#selection.filters ?? []), filter],
    });
  }

  #condition(q: Query, n: string): string {
    const { ways, filters = [] } = this.#selection;
    return `(${and(`(${ways.map((way) => way(q, n)).join(" or ")})`, ...filters.map((filter) => filter(q, n)))})`;
  }

  #select(q: Query, columns: string, { from = q.layout.table, also, after }: Narrowing = {}): string[] {
    const { ways, filters = [] } = this.#selection;
    const { table } = q.layout;
    const rest = and(...filters.map((filter) => filter(q, table)), also);
    return ways.map((way) => `select ${columns} from ${from} where ${way(q, table, after)} and ${rest}`);
  }

  async #read(
    fields: Field[],
    { limit, offset = 0, after }: Page<unknown>,
    backwards = false,
  ): Promise<unknown[][]> {
    for (const number of [limit ?? 0, offset]) {
      if (!Number.isSafeInteger(number) || number < 0)
        throw new TypeError(`A limit or offset cannot be ${number}`);
    }
    const q = new Query(this.#site);
    const { table } = q.layout;
    const { siblings, sorting } = this.#selection;
    const selects = this.#select(q, `${table}.*`, {
      from: siblings && !sorting ? `${table}, ${RATHER_THAN_SORT}` : table,
      ...(after !== undefined && this.#behind(q, q.id(after))),
    });
    const enough = q.number(limit === undefined ? null : limit + offset);
    const ordered = selects.map(
      (select) => `(${select} order by ${this.#order(table, backwards)} limit ${enough})`,
    );
    const rows =
      await q.run(`select ${fields.map((field) => field.name).join()} from (${ordered.join(" union all ")}) _r
      order by ${this.#order("_r", backwards)} offset ${q.number(offset)} limit ${q.number(limit ?? null)}`);
    // If the `after` node is gone, the page is empty, which the caller would mistake for the end of the list.
    if (rows.length === 0 && after !== undefined && !(await this.#inScope(after))) throw notFound([after]);
    return rows;
  }

  #inScope(id: unknown): Promise<boolean> {
    return new Relation(this.#site, { ways: [() => "true"] }).has(id);
  }

  #order(n: string, backwards: boolean): string {
    const { parentId, lft } = this.#site.layout;
    const { siblings, sorting } = this.#selection;
    const term = (field: Field, descending = false) =>
      `${n}.${field.name} ${descending === backwards ? "asc" : "desc"} nulls ${backwards ? "first" : "last"}`;
    const first = sorting ? [term(sorting.field, sorting.descending)] : siblings ? [term(parentId)] : [];
    return [...first, term(lft)].join();
  }

  #behind(q: Query, id: string): Narrowing {
    const { table, lft } = q.layout;
    const { siblings, sorting } = this.#selection;
    const start = valueOf(q, lft, id);
    const later = `${table}.${lft.name} > ${start}`;
    if (!sorting) return siblings ? { also: `${start} is not null`, after: start } : { also: later };
    const [own, its] = [`${table}.${sorting.field.name}`, valueOf(q, sorting.field, id)];
    const beyond = `${start} is not null and (${own} is null or ${own} ${sorting.descending ? "<" : ">"} ${its})`;
    return { also: `case when ${own} is not distinct from ${its} then ${later} else ${beyond} end` };
  }
}
