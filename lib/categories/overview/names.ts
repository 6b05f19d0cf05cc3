import { sql } from "drizzle-orm";
import { integers } from "@/db/records";
import { textRows } from "../read/fragments";
import type { View } from "../read/view";
import { firstFrom, readColumns } from "./columns";
import { type Outline, readOutline } from "./outline";
import { shared } from "./shared";

/**
 * For each row, a hash of its name in one language as search compares it, or NaN if it has none. With 53 bits, two
 * names that differ are all but certain to have different hashes.
 */
export async function readNameHashes(view: View, locale: string): Promise<Float64Array> {
  const part = await shared(view, `names ${locale}`, async () => {
    const { id, hash } = await readColumns(
      view,
      ["id", "hash"],
      (last) => sql`
        select category_id as id, hashtextextended(folded, 0) as hash from category_texts
        where ${view.inTree} and category_id > ${last.id ?? 0}::int and locale = ${locale} and folded is not null
        order by category_id`,
    );
    // This comes second, because another request is likely to be reading it meanwhile.
    const { ids } = await readOutline(view);
    const hashes = new Float64Array(ids.length);
    for (let row = 0; row < ids.length; row++) {
      const at = firstFrom(id, ids[row]!);
      hashes[row] = id[at] === ids[row] ? hash[at]! : NaN;
    }
    return { hashes };
  });
  return part.hashes;
}

/** The hashes of the names that the reader sees, where a missing translation falls back to another language. */
export async function readShownHashes(view: View): Promise<Float64Array> {
  let shown: Float64Array | undefined;
  for (const locale of view.languages.chain) {
    const hashes = await readNameHashes(view, locale);
    shown = shown?.map((hash, row) => (Number.isNaN(hash) ? hashes[row]! : hash)) ?? hashes;
  }
  return shown!;
}

/** Reads the names that the reader sees for some rows, and gives the function that looks one up. */
export async function readNames(view: View, { ids }: Outline, rows: readonly number[]) {
  const wanted = [...new Set(rows)].map((row) => ids[row]!);
  const choices = view.languages.chain.map(
    (locale) => sql`(select name from (${textRows(view, sql`wanted`)}) t where locale = ${locale})`,
  );
  const found = await view.rows<{ id: number; name: string }>(
    sql`select wanted as id, coalesce(${sql.join(choices, sql`, `)}) as name from unnest(${integers(wanted)}) wanted`,
  );
  const names = new Map(found.map(({ id, name }) => [id, name]));
  return (row: number) => names.get(ids[row]!) ?? "";
}
