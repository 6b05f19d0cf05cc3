import { sql, type SQL, type SQLChunk } from "drizzle-orm";
import type { Layout } from "./layout";
import type { Site } from "./site";
import { arrayLiteral, toDriver } from "./values";

/** Stands for the caller's own reference to the table in a text that becomes a Drizzle condition. */
export const OUTER = "_outer";

const QUOTED = `"(?:[^"]|"")*"`;
const TOKENS = new RegExp(`${OUTER}\\.(${QUOTED})|${QUOTED}|'(?:[^']|'')*'|\\$(\\d+)`, "g");

/**
 * Collects the parameters of one statement while its text is put together. Plain text is much cheaper to build than
 * Drizzle's templates, and lets statements be prepared under a name. The library's aliases start with an underscore, so
 * that none hides the caller's table.
 */
export class Query {
  readonly site: Site;
  readonly layout: Layout;
  private readonly params: unknown[] = [];
  private readonly scopeParams = new Map<Site, string[]>();
  private reusable: boolean;

  constructor(site: Site, { prepare = true } = {}) {
    this.reusable = prepare;
    this.site = site;
    this.layout = site.layout;
  }

  param(value: unknown): string {
    return `$${this.params.push(value)}`;
  }

  /**
   * Adds a parameter inside a subquery, where the planner cannot see its value. Statistics that predate a scope
   * estimate the scope at one row, which makes a scan of the whole scope look as cheap as a lookup. A hidden value gets
   * the average estimate, so one plan serves every scope and Postgres caches that plan.
   */
  hidden(value: unknown, type: string): string {
    return `(select ${this.param(value)}::${type})`;
  }

  array(values: readonly unknown[], type: string): string {
    return this.hidden(arrayLiteral(values), `${type}[]`);
  }

  number(value: number | null): string {
    return this.hidden(value, "bigint");
  }

  id(id: unknown): string {
    if (id === undefined) throw new TypeError("A node's id is undefined");
    return this.hidden(toDriver(this.layout.id, id), this.layout.id.type);
  }

  ids(ids: readonly unknown[]): string {
    const { id } = this.layout;
    return this.array(
      ids.map((each) => toDriver(id, each)),
      id.type,
    );
  }

  scopeValue(index: number, site = this.site): string {
    const known = this.scopeParams.get(site) ?? [];
    this.scopeParams.set(site, known);
    return (known[index] ??= this.hidden(site.scope[index], this.layout.scope[index]!.type));
  }

  /**
   * Embeds a piece of the caller's SQL. Callers can produce any number of different texts, so a statement with embedded
   * SQL is never prepared.
   */
  embed(fragment: SQL): string {
    const { sql: text, params } = this.layout.dialect.sqlToQuery(fragment);
    const offset = this.params.length;
    for (const param of params) this.params.push(param);
    this.reusable = false;
    return text.replace(TOKENS, (token, _, n?: string) => (n ? `$${Number(n) + offset}` : token));
  }

  toCondition(text: string): SQL {
    const chunks: SQLChunk[] = [];
    let done = 0;
    for (const { 0: token, 1: name, 2: n, index } of text.matchAll(TOKENS)) {
      if (!name && !n) continue;
      const column = this.layout.fields.find((field) => field.name === name)?.column;
      chunks.push(sql.raw(text.slice(done, index)), column ?? sql.param(this.params[Number(n) - 1]));
      done = index + token.length;
    }
    return sql.join([...chunks, sql.raw(text.slice(done))]);
  }

  /** Gives the rows as arrays of driver values. */
  run(text: string, { writes = false } = {}): Promise<unknown[][]> {
    const { prepare, sizeClass, plainName } = this.layout;
    // A plan made for a table of a few pages scans the whole table, and Postgres would keep that plan until the next
    // ANALYZE. Putting the size class into the text gives a table that has grown a new statement and a new plan.
    const query = { sql: `${text} /* ${sizeClass} */`, params: this.params };
    const name = prepare && this.reusable ? nameOf(query.sql) : undefined;
    const invalidates = writes ? { type: "update" as const, tables: [plainName] } : undefined;
    return this.site.db._.session
      .prepareQuery<{ execute: unknown[][]; all: unknown; values: unknown }>(
        query,
        undefined,
        name,
        true,
        (rows) => rows,
        invalidates,
      )
      .execute();
  }
}

function nameOf(text: string): string {
  let [a, b] = [0x811c9dc5, text.length];
  for (let i = 0; i < text.length; i++) {
    a = Math.imul(a ^ text.charCodeAt(i), 0x01000193);
    b = Math.imul(b ^ text.charCodeAt(i), 0x5bd1e995) ^ (b >>> 15);
  }
  return `espalier_${(a >>> 0).toString(36)}_${(b >>> 0).toString(36)}`;
}
