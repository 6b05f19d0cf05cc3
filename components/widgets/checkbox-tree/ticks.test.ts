import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { food, garden, rowsOf } from "../testing/garden";
import { branchesOf, tickLimit } from "./branches";
import { Ticks } from "./ticks";

function boxes(outline, cascade, { value = [], ...options } = {}) {
  const { reader, scope, asked, find } = garden(outline, options);
  let ticks = new Ticks(value.map(find), scope, cascade);
  return {
    asked,
    values: () => ticks.chosen.map(({ id }) => id).sort(),
    states: (...names) => names.map((name) => ticks.state(find(name))),
    canToggle: (name) => ticks.canToggle(find(name)),
    async click(...names) {
      for (const name of names) {
        const result = await ticks.toggle(find(name), branchesOf(reader));
        if (result.refused) return `${result.refused}: ${result.category.name}`;
        ticks = new Ticks(result.chosen, scope, cascade);
      }
    },
  };
}

test("independent ticks stand alone, and their ancestors show as mixed", async () => {
  const tree = boxes(food, "none");
  await tree.click("Citrus", "Tea");
  expect(tree.states("Food", "Citrus", "Lemon", "Drinks", "Vegetables")).toEqual([
    "mixed",
    true,
    false,
    "mixed",
    false,
  ]);
  await tree.click("Fruit", "Tea");
  expect(tree.values()).toEqual(["Citrus", "Fruit"]);
});

describe("with the value as top-most", () => {
  test("ticking a branch reads nothing", async () => {
    const tree = boxes(food, "topmost", { value: ["Lime"] });
    await tree.click("Fruit");
    expect(tree.values()).toEqual(["Fruit"]);
    expect(tree.states("Food", "Lemon", "Carrot")).toEqual(["mixed", true, false]);
    expect(tree.asked).toEqual([]);
  });

  test("unticking inside a ticked branch reads only the siblings along that line", async () => {
    const tree = boxes(food, "topmost", { value: ["Food"] });
    await tree.click("Apple");
    expect(tree.values()).toEqual(["Citrus", "Vegetables"]);
    expect(tree.asked).toEqual(["children Food", "children Fruit"]);
  });

  test("the last sibling's tick goes to the parent, but never to the root", async () => {
    const tree = boxes(food, "topmost", { root: "Fruit" });
    await tree.click("Lemon", "Lime", "Apple");
    expect(tree.values()).toEqual(["Apple", "Citrus"]);
  });

  test("a disabled child is left as it is", async () => {
    const tree = boxes(food, "topmost", { disabledBranches: ["Lime", "Apple"], value: ["Apple"] });
    await tree.click("Fruit");
    expect(tree.states("Fruit", "Apple", "Lemon", "Lime")).toEqual([true, true, true, false]);
    await tree.click("Fruit");
    expect(tree.values()).toEqual(["Apple"]);
    expect(tree.asked).toEqual([]);
  });
});

describe("with the value as leaves", () => {
  test("ticking a branch reads just its leaves", async () => {
    const tree = boxes(food, "leaves");
    await tree.click("Fruit");
    expect(tree.values()).toEqual(["Apple", "Lemon", "Lime"]);
    expect(tree.states("Food", "Fruit", "Citrus")).toEqual(["mixed", true, true]);
    expect(tree.asked).toEqual(["branch Fruit"]);
  });

  test("a value that has since gained children covers them", async () => {
    const tree = boxes(food, "leaves", { value: ["Fruit"] });
    await tree.click("Lime");
    expect(tree.values()).toEqual(["Apple", "Lemon"]);
  });

  test("a branch with no leaf to choose can't be ticked, and doesn't hold back its parent", async () => {
    const tree = boxes(food, "leaves", { hiddenBranches: ["Carrot"] });
    await tree.click("Fruit");
    expect(tree.canToggle("Vegetables")).toBe(false);
    expect(tree.states("Food", "Vegetables")).toEqual([true, false]);
  });
});

test.each([
  ["leaves", [], "Wide"],
  ["topmost", ["Wide"], "Child 0"],
])("a %s tick that needs too long a list is refused, and changes nothing", async (cascade, value, target) => {
  const children = Array.from({ length: tickLimit + 1 }, (_, index) => `  Child ${index}`);
  const tree = boxes(["Wide", ...children].join("\n"), cascade, { value });
  expect(await tree.click(target)).toBe("tooLarge: Wide");
  expect(tree.values()).toEqual(value);
});

test("with codes as values, a tick is refused rather than drop a category that has none", async () => {
  const rows = rowsOf(food).map((row) => ({ ...row, code: row.id === "Lime" ? null : row.id }));
  const leaves = boxes(rows, "leaves", { valueBy: "code" });
  expect(leaves.canToggle("Lime")).toBe(false);
  expect(await leaves.click("Fruit")).toBe("noCode: Lime");
  expect(await boxes(rows, "topmost", { valueBy: "code", value: ["Fruit"] }).click("Lemon")).toBe(
    "noCode: Lime",
  );
});

test.each(["topmost", "leaves"])(
  "after any clicks, %s shows what a plain set of ticked ends would",
  async (cascade) => {
    const picks = (maxLength) => fc.array(fc.nat(), { maxLength });
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.nat(), { minLength: 1, maxLength: 14 }),
        picks(2),
        picks(12),
        async (shape, off, clicks) => {
          const rows = shape.map((pick, id) => ({
            id,
            name: `${id}`,
            parentId: pick % (id + 1) === id ? null : pick % (id + 1),
          }));
          const disabledBranches = off.map((pick) => pick % rows.length);
          const line = (id) => (id === null ? [] : [id, ...line(rows[id].parentId)]);
          const free = rows.filter(({ id }) => !line(id).some((above) => disabledBranches.includes(above)));
          const parents = (cascade === "leaves" ? rows : free).map(({ parentId }) => parentId);
          const endsOf = (top) =>
            free.map(({ id }) => id).filter((id) => !parents.includes(id) && line(id).includes(top));
          const ticked = new Set();
          const stateOf = (id) => {
            const count = endsOf(id).filter((end) => ticked.has(end)).length;
            return count > 0 && (count === endsOf(id).length || "mixed");
          };

          const tree = boxes(rows, cascade, { disabledBranches });
          for (const id of clicks.map((pick) => pick % rows.length)) {
            expect(tree.canToggle(id)).toBe(endsOf(id).length > 0);
            if (!tree.canToggle(id)) continue;
            const verb = stateOf(id) === true ? "delete" : "add";
            for (const end of endsOf(id)) ticked[verb](end);
            await tree.click(id);

            expect(tree.states(...rows.keys())).toEqual(rows.map((row) => stateOf(row.id)));
            const tops = rows.filter((row) => stateOf(row.id) === true && stateOf(row.parentId) !== true);
            expect(tree.values()).toEqual(
              (cascade === "leaves" ? [...ticked] : tops.map((row) => row.id)).sort(),
            );
          }
        },
      ),
      { seed: 4, numRuns: 400 },
    );
  },
);
