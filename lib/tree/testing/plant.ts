import { sql } from "drizzle-orm";
import { expect } from "vitest";
import { outlineOfRows, parseOutline, tidy } from "./outline";

/** A tree in a scope of its own. `at` has the id of each name, and `expect` also runs the integrity check. */
export async function plant(kind, outline, hooks?) {
  const scope = await kind.newScope();
  await kind.set
    .on(kind.db, scope)
    .insertMany(typeof outline === "string" ? parseOutline(outline) : outline, { lastChildOf: null });
  const tree = (hooks ? kind.make(hooks) : kind.set).on(kind.db, scope);
  const at = Object.fromEntries((await tree.all().rows()).map((row) => [row.name, row[kind.id]]));
  return Object.assign(tree, {
    at,
    scope,
    async expect(expected) {
      expect(await tree.check()).toEqual([]);
      expect(outlineOfRows(await tree.all().rows(), kind)).toBe(tidy(expected));
    },
    /** The names of the rows that `work` wrote. */
    async written(work) {
      const read = () =>
        kind.db
          .select({ name: kind.table.name, version: sql`xmin::text` })
          .from(kind.table)
          .where(tree.all().where);
      const before = new Map((await read()).map((row) => [row.name, row.version]));
      await work();
      return (await read()).flatMap((row) => (before.get(row.name) === row.version ? [] : row.name)).sort();
    },
  });
}

export const leaves = (prefix, count) =>
  Array.from({ length: count }, (_, i) => ({ name: `${prefix}${i}`, children: [] }));

export function chain(length) {
  let children = [];
  for (let i = length - 1; i >= 0; i--) children = [{ name: `level${i}`, children }];
  return children;
}
