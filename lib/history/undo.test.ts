import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { editor, plant, shop } from "@/lib/verbs/testing/plant";

const { db } = await testDatabase();

async function twoEditors(outline = shop) {
  const tree = await plant(db, outline);
  return [tree.as(editor("Editor One")), tree.as(editor("Editor Two"))];
}

test("undo takes back your own last change, not a colleague's", async () => {
  const [mine, theirs] = await twoEditors("A\nB\nC");
  await mine.move("A", { lastChildOf: "B" });
  await theirs.update("A", { name: "Alpha" });
  const { change } = await mine.undo();
  expect(change).toMatchObject({ direction: "undo", summary: "Moved A into B", reverts: 2 });
  await mine.expect("Alpha\nB\nC");
  await expect(mine.undo()).rejects.toThrow("You have nothing to undo");
  await expect(theirs.redo()).rejects.toThrow("You have nothing to redo");
  expect((await mine.redo()).change.direction).toBe("redo");
  await mine.expect("B\n  Alpha\nC");
});

test("a new change ends the chance to redo", async () => {
  const [mine] = await twoEditors("A");
  await mine.add("B");
  await mine.undo();
  await mine.add("C");
  await expect(mine.redo()).rejects.toThrow("You have nothing to redo");
});

test("an undone creation is not in the trash, and a redo gives it its old id", async () => {
  const [mine] = await twoEditors("A");
  const { created } = await mine.add("B");
  await mine.undo();
  await mine.expect("", "trash");
  await mine.redo();
  expect((await mine.rows()).at(-1).id).toBe(created[0]);
});

const move = (name, placement) => ({ type: "move", ids: [name], placement });
const rename = (id, name) => ({ type: "update", id, name });
const addNuts = { type: "create", name: "Nuts", placement: { lastChildOf: "Food" } };

test.each([
  ["Moved Lime into Food", move("Lime", { after: "Tea" }), move("Lime", { lastChildOf: "Food" })],
  [
    "Moved Fruit to the trash, with 3 categories inside",
    move("Lime", { after: "Tea" }),
    { type: "trash", ids: ["Fruit"] },
  ],
  ["Moved Food into Fruit", move("Fruit", { after: "Drinks" }), move("Food", { lastChildOf: "Fruit" })],
  ["Merged Drinks into Food", { type: "trash", ids: ["Tea"] }, { type: "merge", id: "Drinks", into: "Food" }],
  ["Restored Tea", { type: "trash", ids: ["Tea"] }, { type: "restore", ids: ["Tea"] }],
  ["Renamed Teas to Chai", rename("Tea", "Teas"), rename("Teas", "Chai")],
  ["Added Pecan to Nuts", addNuts, { type: "create", name: "Pecan", placement: { lastChildOf: "Nuts" } }],
  ["Changed the description of Nuts", addNuts, { type: "update", id: "Nuts", description: "An hour's work" }],
])("an undo names the later change in its way, until that is undone: %s", async (blocker, first, second) => {
  const [mine, theirs] = await twoEditors();
  await mine.run(first);
  await theirs.run(second);
  await theirs.update("Carrot", { code: "unrelated" });
  const before = await mine.rows();
  await expect(mine.undo()).rejects.toMatchObject({
    code: "cannot_undo",
    message: expect.stringContaining(`A later change by Editor Two is in the way: “${blocker}”`),
  });
  expect(await mine.rows()).toEqual(before);
  await theirs.undo(3);
  await mine.undo();
  await mine.expect(shop);
});

test("an undo is placed by the other neighbour when one has left", async () => {
  const [mine, theirs] = await twoEditors("A\nB\nC\nD");
  await mine.trash("B");
  await theirs.move("A", { lastChildOf: "D" });
  await mine.undo();
  await mine.expect("B\nC\nD\n  A");
});

test("an entry of the history is undone once", async () => {
  const [mine, theirs] = await twoEditors();
  const { version } = await mine.trash("Tea");
  await theirs.undo(version);
  await expect(mine.undo(version)).rejects.toThrow("Editor Two has already undone it");
});
