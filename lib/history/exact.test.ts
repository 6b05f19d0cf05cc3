import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { listTrash } from "@/lib/categories/read/trash";
import { deleteItems } from "@/lib/items/delete";
import { load } from "@/lib/transfer/testing/transfer";
import { getTree } from "@/lib/trees/read";
import { editor, plant } from "@/lib/verbs/testing/plant";

const { db } = await testDatabase();

async function twoPeople(outline, settings = {}) {
  const tree = await plant(db, outline, settings);
  return ["Admin One", "Admin Two"].map((name) => tree.as({ ...editor(name), role: "admin" }));
}

const stateOf = async (tree) => [
  await getTree(tree.context, tree.slug),
  await tree.rows(),
  await tree.rows("trash"),
];

/** The undo is refused for this reason, and changes nothing. */
async function expectRefused(tree, reason, version?) {
  const before = await stateOf(tree);
  await expect(tree.undo(version)).rejects.toMatchObject({
    code: "cannot_undo",
    message: expect.stringContaining(reason),
  });
  expect(await stateOf(tree)).toEqual(before);
}

const itemsOf = async (tree) => (await tree.rows()).map(({ name, items }) => [name, ...items].join(" "));
const attach = (tree, itemId, categoryId, main?) =>
  tree.run({ type: "link", attach: [{ itemId, categoryId, main }] });
const detach = (tree, itemId, categoryId) => tree.run({ type: "link", detach: [{ itemId, categoryId }] });
const merge = (tree, id, into) => tree.run({ type: "merge", id, into });
const configure = (tree, settings) => tree.run({ type: "configure", ...settings });

describe("links", () => {
  test("a link that a colleague has made the main one is not undone", async () => {
    const [mine, theirs] = await twoPeople("A\nB");
    const pie = await theirs.item("Pie", "A");
    await attach(mine, pie, "B");
    await attach(theirs, pie, "B", true);
    await expectRefused(mine, "by Admin Two is in the way: “Changed the categories of “Pie””");
    await theirs.undo();
    await mine.undo();
    expect(await itemsOf(mine)).toEqual(["A Pie*", "B"]);
  });

  test("a main link does not come back as a plain one", async () => {
    const [mine, theirs] = await twoPeople("A\nB");
    const pie = await theirs.item("Pie", "A");
    await detach(mine, pie, "A");
    await attach(theirs, pie, "B", true);
    await theirs.item("Tart", "B");
    await expectRefused(mine, "“Attached “Pie” to B”");
  });

  test("of two merges in a row, the second is undone first", async () => {
    const [mine, theirs] = await twoPeople("A\nB\nC");
    await theirs.item("Pie", "A");
    await merge(mine, "A", "B");
    await merge(theirs, "B", "C");
    await expectRefused(mine, "“Merged B into C”");
    await theirs.undo();
    await mine.undo();
    expect(await itemsOf(mine)).toEqual(["A Pie*", "B", "C"]);
  });

  test("a link that a merge found already there is the merge's too", async () => {
    const [mine, theirs] = await twoPeople("A\nB\nC");
    const pie = await theirs.item("Pie", "C", "A");
    await attach(mine, pie, "B");
    await merge(theirs, "A", "B");
    await expectRefused(mine, "“Merged A into B”");
  });

  test.each([
    ["Merged A into B", { type: "merge", id: "A", into: "B" }],
    ["Moved A to the trash", { type: "trash", ids: ["A"] }],
  ])("nothing is attached to a category that has left: %s", async (sentence, command) => {
    const [mine, theirs] = await twoPeople("A\nB");
    await detach(mine, await theirs.item("Pie", "A"), "A");
    await theirs.run(command);
    await expectRefused(mine, sentence);
  });

  test("a deleted item is left out of an undo, which is refused if nothing else remains", async () => {
    const [mine, theirs] = await twoPeople("A\nB");
    const [pie] = [await theirs.item("Pie", "A"), await theirs.item("Tart", "A")];
    await merge(mine, "A", "B");
    await deleteItems(theirs.context, [pie]);
    await expectRefused(theirs, "has since been erased or deleted");
    await mine.undo();
    expect(await itemsOf(mine)).toEqual(["A Tart*", "B"]);
  });
});

describe("places and texts", () => {
  test("a restore is not undone over a colleague's new child", async () => {
    const [mine, theirs] = await twoPeople("A", { restrictDelete: true });
    await mine.trash("A");
    await mine.restore("A");
    await theirs.add("Child", { lastChildOf: "A" });
    await expectRefused(mine, "“Added Child to A”");
  });

  test("an undone restore lies in the trash as it did, with its old parent", async () => {
    const [mine] = await twoPeople("Old\n  A\nNew");
    await mine.trash("A");
    await mine.restore("A", { lastChildOf: "New" });
    await mine.undo();
    expect((await listTrash(mine.context, mine.slug)).data).toMatchObject([{ parent: { name: "Old" } }]);
  });

  test("a delete is not redone against a rule that was set since", async () => {
    const [mine, theirs] = await twoPeople("A\n  B");
    await mine.trash("A");
    const { version } = await mine.undo();
    await configure(theirs, { restrictDelete: true });
    await expectRefused(mine, "rule for deleting", version);
  });

  test("a creation is not undone by halves, but what only passed through it is no obstacle", async () => {
    const [mine, theirs] = await twoPeople("A");
    await mine.run({ type: "plant", lines: ["Nuts", "Pecan"].map((name, depth) => ({ name, depth })) });
    await theirs.move("A", { lastChildOf: "Nuts" });
    await theirs.move("A", { firstChildOf: null });
    await theirs.move("Pecan", { lastChildOf: "A" });
    await expectRefused(mine, "“Moved Pecan into A”");
    await theirs.undo();
    await mine.undo();
    await mine.expect("A");
  });

  test("a later change counts even if it left the same value, or the same parent", async () => {
    const [mine, theirs] = await twoPeople("A\nB\n  C");
    const renamed = await mine.update("A", { name: "Alpha" });
    await theirs.update("Alpha", { name: "Other" });
    await theirs.update("Other", { name: "Alpha" });
    await expectRefused(mine, "“Renamed Other to Alpha”", renamed.version);
    await mine.move("Alpha", { lastChildOf: "B" });
    await theirs.move("Alpha", { before: "C" });
    await expectRefused(mine, "“Moved Alpha before C”");
  });

  test("a slug comes back as it was, or not at all", async () => {
    const [mine, theirs] = await twoPeople("Fruit");
    await mine.update("Fruit", { name: "Produce" });
    await theirs.add("Fruit");
    await expectRefused(mine, "“Added Fruit to the top level”");
  });

  test("the undo of a merge does not publish what a colleague has hidden since", async () => {
    const [mine, theirs] = await twoPeople("A\n  Child\nB");
    await merge(mine, "A", "B");
    await theirs.update("B", { visible: false });
    await expectRefused(mine, "“Hid B”");
  });
});

describe("languages and fields", () => {
  test("an import that added a language is not undone over a colleague's translation", async () => {
    const [mine, theirs] = await twoPeople("Fruit\nTea");
    await load(mine, "path,name:de\nFruit,Obst");
    await theirs.update("Tea", { locale: "de", name: "Tee" });
    await expectRefused(mine, "“Named Tea Tee in German”");
    await theirs.undo();
    await mine.undo();
    expect((await mine.rows()).map(({ texts }) => Object.keys(texts))).toEqual([["en"], ["en"]]);
  });

  test("nothing is written back to a language that has been relabelled", async () => {
    const [mine, theirs] = await twoPeople("Obst");
    await theirs.update("Obst", { description: "Reif" });
    await mine.update("Obst", { description: null });
    await configure(theirs, { locales: ["de"] });
    await expectRefused(mine, "relabelling English as German");
  });

  const season = (...choices) => ({ fields: [{ key: "season", label: "Season", type: "choice", choices }] });

  test("a removed language is not in the way of a removed field", async () => {
    const [mine, theirs] = await twoPeople("A", { locales: ["en", "de"], ...season("Summer") });
    await mine.update("A", { fields: { season: "Summer" } });
    await configure(mine, { fields: [] });
    await configure(theirs, { locales: ["en"] });
    await mine.undo();
    expect((await mine.row("A")).fields).toEqual({ season: "Summer" });
  });

  test("a choice that has been put to use is not taken away", async () => {
    const [mine, theirs] = await twoPeople("A", season("Summer"));
    await configure(mine, season("Summer", "Winter"));
    await theirs.add("B", undefined, { fields: { season: "Winter" } });
    await expectRefused(mine, "B now has a value for “Season”, which would be lost");
  });

  test.each([
    ["its choice has gone", [season("Winter", "Spring")]],
    ["its field was removed and added anew", [{ fields: [] }, season("Summer", "Winter")]],
  ])("a value is not written back when %s", async (_, settings) => {
    const [mine, theirs] = await twoPeople("A", season("Summer", "Winter"));
    await theirs.update("A", { fields: { season: "Summer" } });
    await mine.update("A", { fields: { season: null } });
    for (const each of settings) await configure(theirs, each);
    await expectRefused(mine, "the field Season”");
  });

  test("a merged category does not come back with values of a field that has gone", async () => {
    const [mine, theirs] = await twoPeople("A\nB", season("Summer"));
    await theirs.update("A", { fields: { season: "Summer" } });
    await merge(mine, "A", "B");
    await configure(theirs, { fields: [] });
    await expectRefused(mine, "“Removed the field Season”");
    await theirs.undo();
    await mine.undo();
    expect((await mine.row("A")).fields).toEqual({ season: "Summer" });
  });
});

describe("stepping past and asking first", () => {
  test("a refused or final change can be stepped past, once and for all", async () => {
    const [mine, theirs] = await twoPeople("Old");
    await theirs.trash("Old");
    for (const name of ["A", "B", "C"]) await mine.add(name);
    await theirs.update("C", { description: "Work" });
    await mine.run({ type: "emptyTrash" });

    const skip = [];
    for (const summary of ["Emptied the trash, erasing 1 category", "Added C to the top level"]) {
      const { undo } = await mine.run({ type: "undo", skip }).catch((refusal) => refusal);
      expect(undo).toMatchObject({ summary, own: true });
      skip.push(undo.version);
    }
    await mine.run({ type: "undo", skip });
    await mine.undo();
    await mine.expect("C");
    await mine.redo();
    await mine.expect("A\nC");
  });

  test("nobody steps past a colleague's change for them", async () => {
    const [mine, theirs] = await twoPeople("");
    const { version } = await theirs.add("A");
    await mine.add("B");
    await mine.run({ type: "undo", skip: [version] });
    await theirs.undo();
    await mine.expect("");
  });

  test("with `ask`, a large change or a colleague's needs confirming", async () => {
    const [mine, theirs] = await twoPeople("");
    const lines = Array.from({ length: 101 }, (_, i) => ({ name: `Line ${i}`, depth: Math.min(i, 1) }));
    await mine.run({ type: "plant", lines });
    const { version } = await theirs.add("A");
    await expect(mine.run({ type: "undo", version, ask: true })).rejects.toMatchObject({
      code: "needs_confirmation",
      undo: { version, own: false, categories: 1, actor: { name: "Admin Two" } },
    });
    await expect(mine.run({ type: "undo", ask: true })).rejects.toMatchObject({
      code: "needs_confirmation",
      undo: { own: true, categories: 101 },
    });
    await theirs.run({ type: "undo", ask: true });
    expect(await mine.rows()).toHaveLength(101);
  });

  test("a category that a change both made and edited counts once", async () => {
    const [mine, theirs] = await twoPeople("Old");
    const { version } = await theirs.send({
      commands: [
        { type: "create", name: "A", draftId: -1 },
        { type: "create", name: "B", draftId: -2, placement: { lastChildOf: -1 } },
        { type: "update", id: -2, code: "b" },
        { type: "update", id: (await mine.row("Old")).id, code: "old" },
      ],
    });
    await expect(mine.run({ type: "undo", version, ask: true })).rejects.toMatchObject({
      undo: { categories: 3 },
    });
  });
});

test("a change with more text than one stored value should hold is undone and redone whole", async () => {
  const tree = await plant(db, "", { locales: ["en", "de"] });
  const rows = Array.from({ length: 700 }, (_, i) => `Row ${i},Zeile ${i},${`${i} `.repeat(5_000).trim()}`);
  await load(tree, ["path,name:de,description:de", ...rows].join("\n"));
  const before = await tree.rows();
  const { version } = await configure(tree, { locales: ["en"] });
  expect(await db.execute(`select from change_steps where version = ${version}`)).not.toHaveLength(0);
  const after = await tree.rows();
  await tree.undo();
  expect(await tree.rows()).toEqual(before);
  await tree.redo();
  expect(await tree.rows()).toEqual(after);
});
