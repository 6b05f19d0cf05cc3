import { sql } from "drizzle-orm";
import { LRUCache } from "lru-cache";
import { identityOf } from "@/lib/model/precondition";
import type { View } from "../read/view";

type Columns = Record<string, ArrayBufferView>;

/** Roughly what an entry takes besides its columns. */
const entryBytes = 1024;

const underWay = new Map<string, Promise<unknown>>();
const kept = new LRUCache<string, Columns>({
  maxSize: 128 * 2 ** 20,
  sizeCalculation: (part) =>
    Object.values(part).reduce((sum, { byteLength }) => sum + byteLength, entryBytes),
  ttl: 60_000,
  ttlAutopurge: true,
});

/**
 * Reads one part of a tree, unless it has just been read at this version or is being read. The overview sends a request
 * for its picture and one for each kind of finding, and they all need the same few columns.
 */
export async function shared<Part extends Columns>(view: View, name: string, read: () => Promise<Part>) {
  // A view knows its version only once it has run a query.
  await view.rows(sql`select`);
  const key = `${identityOf(view.tree)} ${view.tree.version} ${name}`;

  // Another's read fails if the tree changes under it. That need not concern a view on a snapshot, which reads again.
  while (underWay.has(key)) await underWay.get(key)?.catch(() => undefined);
  const known = kept.get(key);
  if (known) return known as Part;

  const reading = read()
    .then((part) => {
      kept.set(key, part);
      return part;
    })
    .finally(() => underWay.delete(key));
  underWay.set(key, reading);
  return reading;
}
