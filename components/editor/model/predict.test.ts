import fc from "fast-check";
import { expect, test } from "vitest";
import { Forest } from "@/lib/tree/memory";
import { drawn, groceries, known, tidied } from "../testing/known";
import { predict } from "./predict";

const { outline, id, ids } = known(groceries);
const after = (...commands) => drawn(predict(outline, commands, "en"));

test("a move takes the branch along, and leaves what lies beneath as it was", () => {
  const moved = predict(
    outline,
    [{ type: "move", ids: ids("Fruit", "Lemon"), placement: { before: id("Tea") } }],
    "en",
  );
  expect(drawn(moved)).toBe(
    tidied(`
      Food
        Vegetables
      Drinks
        Fruit
          Apple
          Citrus
            Lemon
        Tea`),
  );
  expect(ids("Food", "Drinks").map((each) => moved.category(each).childrenCount)).toEqual([1, 2]);
  expect(drawn(outline)).toBe(tidied(groceries));
});

test("later commands build on the temporary ids of earlier ones", () => {
  const lines = [
    { name: "Coffee", depth: 0, draftId: -2 },
    { name: "Espresso", depth: 1, draftId: -3 },
  ];
  expect(
    after(
      { type: "trash", ids: ids("Food") },
      { type: "wrap", ids: ids("Tea"), name: "Hot", draftId: -1 },
      { type: "plant", lines, placement: { lastChildOf: -1 } },
      { type: "create", name: "Cocoa", draftId: -4, placement: { after: -2 } },
      { type: "update", id: -3, name: "Mocha" },
      { type: "sort", parentId: -1 },
    ),
  ).toBe(
    tidied(`
      Drinks
        Hot
          Cocoa
          Coffee
            Mocha
          Tea`),
  );
});

test("a merge hands the children over", () => {
  expect(after({ type: "merge", id: id("Fruit"), into: id("Drinks") })).toBe(
    tidied(`
      Food
        Vegetables
      Drinks
        Tea
        Apple
        Citrus
          Lemon`),
  );
});

test("what the server will refuse changes nothing", () => {
  expect(
    after(
      { type: "move", ids: ids("Food"), placement: { after: id("Lemon") } },
      { type: "merge", id: id("Fruit"), into: id("Citrus") },
      { type: "move", ids: ids("Tea"), placement: { before: 999 } },
      { type: "create", name: "Lost", draftId: -1, placement: { after: 999 } },
    ),
  ).toBe(tidied(groceries));
});

test("a last child goes behind the children that are not read yet", () => {
  const tree = known("Food\n  Fruit\n  ...\n  ...\nTea");
  const move = { type: "move", ids: tree.ids("Tea"), placement: { lastChildOf: tree.id("Food") } };
  expect(drawn(predict(tree.outline, [move], "en"))).toBe("Food\n  Fruit\n  ...\n  ...\n  Tea");
});

test("a text shows only in the language it was written in, and ends the fallback", () => {
  const tea = { ...outline.category(id("Tea")), fallback: ["name", "slug"] };
  const untranslated = { ...outline, category: () => tea };
  const rename = { type: "update", id: tea.id, name: "Tee", locale: "de", visible: false };
  expect(predict(untranslated, [rename], "de").category(tea.id)).toMatchObject({
    name: "Tee",
    fallback: ["slug"],
  });
  expect(predict(untranslated, [rename], "fr").category(tea.id)).toMatchObject({
    name: "Tea",
    visible: false,
  });
});

const anyId = fc.integer({ min: 1, max: 8 });
const anyIds = fc.uniqueArray(anyId, { minLength: 1, maxLength: 3 }).map((some) => some.sort());
const anyPlacement = fc
  .tuple(fc.constantFrom("before", "after", "firstChildOf", "lastChildOf"), anyId)
  .map(([how, anchor]) => ({ [how]: anchor }));
const anyCommand = fc.oneof(
  fc.record({ type: fc.constant("move"), ids: anyIds, placement: anyPlacement }),
  fc.record({ type: fc.constant("trash"), ids: anyIds, children: fc.constantFrom("cascade", "adopt") }),
  fc.record({ type: fc.constant("create"), name: fc.constant("New"), placement: anyPlacement }),
);

test("any commands end as they do in a Forest, even if the last is applied twice", () => {
  const start = Forest.from([1, 2, 3, 4, 5, 6, 7, 8].map((each) => outline.category(each)));
  const inForest = (forest, command) => {
    if (command.type === "move") return forest.move(command.ids, command.placement);
    if (command.type === "trash") return forest.remove(command.ids, command);
    return forest.insert(command.draftId, command, command.placement);
  };
  fc.assert(
    fc.property(fc.array(anyCommand, { maxLength: 8 }), (tried) => {
      let forest = start;
      const accepted = [];
      for (const [index, each] of tried.entries()) {
        const command = { ...each, draftId: -1 - index };
        try {
          forest = inForest(forest, command);
          accepted.push(command);
        } catch {
          continue;
        }
      }
      const expected = [...forest.walk()]
        .map(({ depth, value }) => "  ".repeat(depth) + value.name)
        .join("\n");
      expect(after(...accepted)).toBe(expected);
      expect(after(...accepted, ...accepted.slice(-1))).toBe(expected);
    }),
    { seed: 7, numRuns: 500 },
  );
});
