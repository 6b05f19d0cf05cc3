import fc from "fast-check";
import { expect, test } from "vitest";
import { Model } from "./testing/model";
import { outlineOfRows, toOutline } from "./testing/outline";
import { argumentsFor, choices, MISSING, outcome, sequences, VERBS } from "./testing/random-writes";
import { testTables } from "./testing/tables";

const { kinds } = await testTables();
const ABSENT = { integer: -1, bigint: -1n, text: "absent", uuid: "00000000-0000-0000-0000-000000000000" };

test.concurrent.for(kinds)("random writes end as they do in the model: $name", async (kind) => {
  const verbs = [...VERBS, "copy", "findOrCreate", "rebuild", ...(kind.scoped ? ["bring", "bring"] : [])];
  const seen = new Set();

  const property = fc.asyncProperty(sequences(verbs, 100), async (writes) => {
    const sides = [];
    for (let i = 0; i < (kind.scoped ? 2 : 1); i++) {
      const scope = await kind.newScope();
      sides.push({ scope, tree: kind.set.on(kind.db, scope), model: new Model() });
    }
    const ids = new Map([
      [null, null],
      [MISSING, ABSENT[kind.table[kind.id].getSQLType()]],
    ]);
    const id = (name) => ids.get(name);
    const at = (placement) => {
      const [[key, name]] = Object.entries(placement);
      return { ...placement, [key]: id(name) };
    };

    for (const [step, [verb, numbers]] of writes.entries()) {
      const [{ tree, model }, other] = step % 5 === 4 ? sides.toReversed() : sides;
      const pick = choices(numbers, model, step);
      const rename = (name) => `${name}+${step}`;
      const args =
        {
          copy: () => [pick.node(), pick.placement(), rename],
          findOrCreate: () => [
            [...model.roots.slice(0, pick.below(2)).map((root) => root.name), `a${step}`, `b${step}`],
          ],
          bring: () => [pick.nodes(other.model), pick.placement(), other.model],
        }[verb]?.() ?? argumentsFor(verb, pick);
      const [a, b] = args ?? [];
      const write = {
        insert: () => tree.insert(a[0], at(b)),
        insertMany: () => tree.insertMany(a, at(b)),
        insertAbove: () => tree.insertAbove(id(a), b),
        move: () => tree.move(a.map(id), at(b)),
        bring: () => tree.move(a.map(id), at(b), { from: other.scope }),
        shift: () => tree.shift(id(a), b),
        swap: () => tree.swap(id(a), id(b)),
        reorder: () => tree.reorder(id(a), b.map(id)),
        sort: () => tree.sort(id(a), "rank", { deep: b }),
        remove: () => tree.remove(a.map(id), { children: b }),
        copy: () => tree.copy(id(a), at(b), { values: (row) => ({ name: rename(row.name) }) }),
        findOrCreate: () => tree.findOrCreate("name", a),
        rebuild: () => tree.rebuild({ from: pick.oneOf(["parents", "bounds"]) }),
      }[verb];

      const expected = await outcome(
        () => verb === "rebuild" || model[verb === "bring" ? "move" : verb](...args),
      );
      const label = `${step}: ${verb} ${JSON.stringify([a, b])}`;
      expect(await outcome(write), label).toBe(expected);
      seen.add(expected).add(`${verb} ${expected}`);
      for (const side of sides) {
        const rows = await side.tree.all().rows();
        for (const row of rows) ids.set(row.name, row[kind.id]);
        expect(outlineOfRows(rows, kind), label).toBe(toOutline(side.model.roots));
        expect(await side.tree.check(), label).toEqual([]);
      }
    }
  });

  await fc.assert(property, { seed: 7, numRuns: 4, endOnFailure: true });
  const wanted = [...verbs.map((verb) => `${verb} done`), "not_found", "cycle", "bad_order"];
  expect(wanted.filter((each) => !seen.has(each))).toEqual([]);
});
