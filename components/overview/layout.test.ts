import fc from "fast-check";
import { expect, test } from "vitest";
import { layOut } from "./layout";

const desk = { width: 1000, height: 500 };

/** Roots of these sizes, of which the server would list fifty. */
function roots(sizes, more = {}) {
  const branches = sizes
    .slice(0, 50)
    .map((size, id) => ({ id, parentId: null, name: `Root ${id}`, size, own: 1, childrenCount: 0, rest: 0 }));
  const rest = sizes.slice(50).reduce((sum, size) => sum + size, 0);
  return { size: 0, own: 0, childrenCount: sizes.length, rest, line: [], branches, ...more };
}
const area = ({ box }) => box.width * box.height;
const labels = (cells) => cells.map((cell) => cell.branch?.name ?? `${cell.count} ${cell.type}`);

test("areas follow sizes", () => {
  const [large, small] = layOut(roots([300, 100]), desk);
  expect(area(large) / (area(large) + area(small))).toBeCloseTo(0.75);
});

test("what is too small to read is gathered in one cell, which leads on to it", () => {
  const cells = layOut(roots([5_000, 3_000, 2, 1, 1]), desk);
  expect(labels(cells)).toEqual(["Root 0", "Root 1", "3 more"]);
  expect(cells[2].skip).toBe(2);
});

test("a list of thousands still shows names", () => {
  const cells = layOut(roots(Array(20_000).fill(1)), { ...desk, skip: 100 });
  expect(cells).toHaveLength(51);
  expect(cells.at(-1)).toMatchObject({ type: "more", count: 19_850, skip: 150 });
});

test("parts lie under their parent's heading, beside the parent's own items", () => {
  const sizes = roots([100]);
  Object.assign(sizes.branches[0], { own: 60, childrenCount: 1 });
  sizes.branches.push({ id: 9, parentId: 0, name: "Part", size: 40, own: 40, childrenCount: 0, rest: 0 });
  const cells = layOut(sizes, { ...desk, items: true });
  expect(labels(cells)).toEqual(["Root 0", "Part", "60 own"]);
  expect(cells[1].box.top).toBeGreaterThan(20);
  expect(area(cells[2]) / area(cells[1])).toBeCloseTo(1.5, 1);
});

test("on any screen, every child is in a cell that a finger can hit", () => {
  const size = fc.integer({ min: 0, max: 18 }).map((power) => 2 ** power);
  const lists = fc.array(size, { minLength: 1, maxLength: 80, size: "max" });
  const screens = fc.record({ width: fc.integer({ min: 280, max: 1100 }), height: fc.constant(352) });
  fc.assert(
    fc.property(lists, screens, (sizes, screen) => {
      const cells = layOut(roots(sizes.toSorted((a, b) => b - a)), screen);
      expect(cells.reduce((sum, { count = 1 }) => sum + count, 0)).toBe(sizes.length);
      for (const { box } of cells) {
        expect(Math.min(box.width, box.height)).toBeGreaterThanOrEqual(24);
        expect(box.left + box.width).toBeLessThanOrEqual(screen.width);
        expect(box.top + box.height).toBeLessThanOrEqual(screen.height);
      }
    }),
  );
});
