import { Param, type Query, SQL, StringChunk } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import type { Pool } from "./connect";
import type { Database } from "./database";

const dialect = new PgDialect();

/**
 * The text and parameters of a query. Drizzle takes longer over this than Postgres takes to run a short read, so a
 * query of only text and values is put together here. A `sql.param` that occurs several times is sent once.
 */
function compile(query: SQL): Query {
  const params: unknown[] = [];
  const numbers = new Map<Param, number>();
  let text = "";
  const add = (chunk: unknown): boolean => {
    if (chunk instanceof SQL) return chunk.queryChunks.every(add);
    if (chunk instanceof StringChunk) for (const part of chunk.value) text += part;
    else if (chunk instanceof Param) {
      const { value, encoder } = chunk as Param;
      if (!numbers.has(chunk))
        numbers.set(chunk, params.push(value === null ? null : encoder.mapToDriverValue(value)));
      text += `$${numbers.get(chunk)}`;
    } else if (chunk === null || ["string", "number", "boolean"].includes(typeof chunk))
      text += `$${params.push(chunk)}`;
    else return false;
    return true;
  };
  return add(query) ? { sql: text, params } : dialect.sqlToQuery(query);
}

/**
 * Like `db.execute`, but as a prepared statement, because planning takes longer than running for most of
 * these queries. Use it only for SQL with few variations, since each stays on the connection, and with one
 * good plan for all values.
 */
export function prepared<Row = object>(db: Database, query: SQL): Promise<Row[]> {
  return db._.session
    .prepareQuery<{ execute: Row[]; all: unknown; values: unknown }>(compile(query), undefined, "kept", false)
    .execute();
}

/** Runs a statement that makes local settings and then a query, as one transaction and in one round trip. */
export async function preparedAfter<Row>(db: Database, settings: string, query: SQL): Promise<Row[]> {
  const { client } = db._.session as unknown as { client: Pool["$client"] };
  const { sql: text, params } = compile(query);
  const options = { prepare: true, simple: false };
  const [, rows] = await client.batch([
    client.unsafe(settings, [], options),
    client.unsafe(text, params as never[], options),
  ]);
  return rows as unknown as Row[];
}
