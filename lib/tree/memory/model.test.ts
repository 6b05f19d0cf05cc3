import fc from "fast-check";
import { expect, test } from "vitest";
import { Model } from "../testing/model";
import { outlineOfRows, toOutline } from "../testing/outline";
import { argumentsFor, choices, outcome, sequences, VERBS } from "../testing/random-writes";
import { Forest } from ".";

const entries = (nodes) =>
  nodes.map((node) => ({ id: node.name, value: node, children: entries(node.children) }));
const byRank = (a, b) => (a.rank ?? Infinity) - (b.rank ?? Infinity) || 0;
const outline = (forest) =>
  outlineOfRows(Array.from(forest.walk(), (visit) => ({ ...visit, name: visit.value.name })));

test("random edits end as they do in the model, and leave the earlier forest alone", async () => {
  const property = fc.asyncProperty(sequences(VERBS, 80), async (writes) => {
    const model = new Model();
    let forest = Forest.empty();
    for (const [step, [verb, numbers]] of writes.entries()) {
      const [a, b] = argumentsFor(verb, choices(numbers, model, step));
      const edit =
        {
          insert: () => forest.insert(a[0].name, a[0], b),
          insertMany: () => forest.insertMany(entries(a), b),
          insertAbove: () => forest.insertAbove(a, b.name, b),
          sort: () => forest.sort(a, byRank, { deep: b }),
          remove: () => forest.remove(a, { children: b }),
        }[verb] ?? (() => forest[verb](a, b));
      const [earlier, earlierOutline] = [forest, toOutline(model.roots)];

      expect(await outcome(() => (forest = edit()))).toBe(await outcome(() => model[verb](a, b)));
      expect(outline(forest)).toBe(toOutline(model.roots));
      expect(forest.size).toBe(model.names.length);
      expect(outline(earlier)).toBe(earlierOutline);
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 100 });
});
