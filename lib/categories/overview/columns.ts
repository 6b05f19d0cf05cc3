import { type SQL, sql } from "drizzle-orm";
import type { View } from "../read/view";

/** Enough that round trips don't count, and few enough that no answer is large. */
const rowsAtOnce = 50_000;

/**
 * Reads numbers from very many rows, as one array a column. They travel packed, since a million rows as objects would
 * take seconds and hundreds of megabytes. `rowsAfter` gives the query for what follows a row, in the order of an index.
 */
export async function readColumns<Name extends string>(
  view: View,
  names: readonly Name[],
  rowsAfter: (last: Partial<Record<Name, number>>) => SQL,
): Promise<Record<Name, Float64Array>> {
  const byName = <T>(make: (name: Name) => T) =>
    Object.fromEntries(names.map((name) => [name, make(name)])) as Record<Name, T>;
  const packed = sql.raw(names.map((name) => `string_agg(float8send(${name}), '') as ${name}`).join());
  const parts: Record<Name, Buffer>[] = [];

  for (let last: Partial<Record<Name, number>> = {}; ;) {
    const [part] = await view.rows<Record<Name, Buffer> & { count: number }>(
      sql`select count(*)::int, ${packed} from (${rowsAfter(last)} limit ${rowsAtOnce}) part`,
    );
    if (part?.count) parts.push(part);
    if (!part || part.count < rowsAtOnce) break;
    last = byName((name) => part[name].readDoubleBE(part[name].length - 8));
  }
  return byName((name) => unpack(parts.map((part) => part[name])));
}

function unpack(parts: Buffer[]): Float64Array {
  const numbers = new Float64Array(parts.reduce((bytes, { length }) => bytes + length, 0) / 8);
  let filled = 0;
  for (const { buffer, byteOffset, length } of parts) {
    const part = new DataView(buffer, byteOffset, length);
    for (let at = 0; at < length; at += 8) numbers[filled++] = part.getFloat64(at);
  }
  return numbers;
}

/** The index of the first number in a sorted column that is not below `wanted`, or else the column's length. */
export function firstFrom(sorted: ArrayLike<number>, wanted: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}
