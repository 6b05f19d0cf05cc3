import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { messages, spreadsheet } from "../../testing/spreadsheet";
import { load, nothing } from "../../testing/transfer";

const { db } = await testDatabase();
const food = "Food\n  Fruit\n    Apple\n    Pear\n  Nuts\nDrinks\n  Tea";
const quiet = { ...nothing, warnings: [] };

async function exported(format = "csv", outline = food) {
  const tree = await plant(db, outline);
  return [tree, await spreadsheet(tree, format)];
}

describe("an edited parent", () => {
  test.each([
    ["csv", false],
    ["csv", true],
    ["nested-set", false],
  ])("moves a category without a code, with its links (%s, mirror: %s)", async (format, mirror) => {
    const [tree, sheet] = await exported(format);
    await tree.item("Cider", "Apple");
    const before = await tree.rows();
    sheet.edit("Apple", { parent_id: sheet.id("Drinks"), name: "Juice" });
    const report = await load(tree, sheet.text(), { mirror, preview: true });
    expect(report).toMatchObject({ ...nothing, moved: 1, updated: 1 });
    expect(report.preview.at(-1)).toMatchObject({ name: "Juice", status: "moved", edited: true });
    await tree.expect("Food\n  Fruit\n    Pear\n  Nuts\nDrinks\n  Juice\n  Tea");
    expect(await tree.row("Juice")).toMatchObject({ id: Number(sheet.id("Apple")), items: ["Cider*"] });
    await tree.undo();
    expect(await tree.rows()).toEqual(before);
  });

  test("may be the last parent in a nested set", async () => {
    const [tree, sheet] = await exported("nested-set", "Food\n  Tea");
    sheet.edit("Tea", { parent_id: "" });
    await load(tree, sheet.text());
    await tree.expect("Food\nTea");
  });

  test("may be a category that the file lacks, even where its id is another row's code", async () => {
    const tree = await plant(db, food);
    await tree.update("Nuts", { code: String(await tree.id("Drinks")) });
    const sheet = await spreadsheet(tree);
    sheet.edit("Pear", { parent_id: sheet.id("Drinks") });
    sheet.rows = [sheet.row("Pear"), sheet.row("Nuts")];
    expect(await load(tree, sheet.text())).toMatchObject({ ...quiet, moved: 1 });
    await tree.expect("Food\n  Fruit\n    Apple\n  Nuts\nDrinks\n  Tea\n  Pear");
  });

  test("yields to a colleague's move of the same category", async () => {
    const [tree, sheet] = await exported();
    await tree.move("Pear", { lastChildOf: "Nuts" });
    sheet.edit("Pear", { parent_id: sheet.id("Drinks") });
    const report = await load(tree, sheet.text());
    expect(report).toMatchObject({ ...nothing, conflicts: 1 });
    expect(messages(report)[0]).toContain(
      '"parent_id" of "Pear" was changed to "Drinks" in the file and to "Nuts"',
    );
  });

  test("is refused if it forms a cycle with a colleague's move", async () => {
    const [tree, sheet] = await exported();
    await tree.move("Drinks", { lastChildOf: "Nuts" });
    sheet.edit("Nuts", { parent_id: sheet.id("Tea") });
    await expect(load(tree, sheet.text())).rejects.toMatchObject({
      code: "cycle",
      message: expect.stringMatching(/^Line 6: "Nuts" can't go inside "Tea", .* since the export$/),
    });
  });

  test("of a branch's top is a path, which leaves a colleague's move alone until it is edited", async () => {
    const tree = await plant(db, food);
    const sheet = await spreadsheet(tree, "csv", { branch: await tree.id("Fruit") });
    await tree.move("Fruit", { lastChildOf: "Tea" });
    expect(await load(tree, sheet.text())).toMatchObject(quiet);
    await tree.undo();
    sheet.edit("Fruit", { parent_id: "Drinks > Tea" });
    await load(tree, sheet.text());
    await tree.expect("Food\n  Nuts\nDrinks\n  Tea\n    Fruit\n      Apple\n      Pear");
  });
});

describe("a category that has left the tree", () => {
  test("stays away, with a warning if its row was edited", async () => {
    const [tree, sheet] = await exported();
    await tree.trash("Drinks");
    await tree.run({ type: "merge", id: "Fruit", into: "Nuts" });
    sheet.edit("Fruit", { description: "Sweet" });
    sheet.edit("Tea", { parent_id: "" });
    const report = await load(tree, sheet.text());
    expect(report).toMatchObject(nothing);
    expect(messages(report)).toEqual([
      "1 category of the file has been deleted or merged since the export, which only a mirror would reverse",
      '"Fruit" has been merged into "Nuts" since the export, so the edits in its row were not applied',
      '"Tea" has been deleted since the export, so the edits in its row were not applied',
    ]);
  });

  test("stands for its survivor as a parent, or else takes no children", async () => {
    const [tree, sheet] = await exported();
    await tree.run(
      { type: "merge", id: "Pear", into: "Apple" },
      { type: "merge", id: "Apple", into: "Nuts" },
    );
    await tree.trash("Tea");
    sheet.edit("Drinks", { parent_id: sheet.id("Pear") });
    sheet.edit("Nuts", { parent_id: sheet.id("Tea") });
    sheet.remove("Tea");
    sheet.add({ name: "Quince", parent_id: sheet.id("Apple") }, { name: "Chai", parent_id: sheet.id("Tea") });
    const report = await load(tree, sheet.text());
    await tree.expect("Food\n  Fruit\n  Nuts\n    Quince\n    Drinks");
    expect(messages(report).slice(-2)).toEqual([
      `The parent "${sheet.id("Tea")}" is deleted or unknown, so this category stays where it is`,
      `The parent "${sheet.id("Tea")}" is deleted or unknown, so this row adds no category`,
    ]);
  });
});

describe("new rows", () => {
  test("have no id, a made-up one, or a copied check, and can be parents", async () => {
    const [tree, sheet] = await exported();
    await tree.add("Toys");
    sheet.add(
      { name: "Plum", parent_id: sheet.id("Fruit") },
      { id: "hot", name: "Hot", parent_id: sheet.id("Drinks") },
      { ...sheet.row("Tea"), id: "999999", name: "Coffee", slug: "", parent_id: "hot" },
      { id: await tree.id("Toys"), name: "Mocha", parent_id: "999999" },
    );
    sheet.edit("Tea", { parent_id: "hot" });
    expect(await load(tree, sheet.text())).toMatchObject({ ...quiet, created: 4, moved: 1 });
    await tree.expect(`
      Food
        Fruit
          Apple
          Pear
          Plum
        Nuts
      Drinks
        Hot
          Tea
          Coffee
            Mocha
      Toys`);
    expect(await load(tree, sheet.text())).toMatchObject({ ...quiet, conflicts: 0 });
  });

  test("may be all that is left of the file", async () => {
    const [tree, sheet] = await exported("csv", "Food\nDrinks");
    sheet.rows = [{ name: "Tea", parent_id: sheet.id("Drinks") }];
    await load(tree, sheet.text());
    await tree.expect("Food\nDrinks\n  Tea");
  });
});

describe("without a merge", () => {
  test("a mirror makes the tree equal the file", async () => {
    const [tree, sheet] = await exported();
    await tree.update("Apple", { name: "Apples", code: "a" });
    await tree.move("Pear", { lastChildOf: "Drinks" });
    await tree.trash("Nuts");
    await tree.add("Toys");
    const report = await load(tree, sheet.text(), { mirror: true });
    expect(report).toMatchObject({ created: 1, moved: 1, updated: 1, removed: 1, conflicts: undefined });
    await tree.expect(food);
    expect(await tree.row("Apple")).toMatchObject({ id: Number(sheet.id("Apple")), code: null });
    expect(await load(tree, sheet.text(), { mirror: true })).toMatchObject(nothing);
  });

  test("an export without checks is matched by id, and all its cells count", async () => {
    const [tree, sheet] = await exported();
    sheet.dropColumns("export_check");
    await tree.update("Tea", { name: "Teas", code: "t" });
    sheet.edit("Nuts", { parent_id: "" });
    expect(await load(tree, sheet.text())).toMatchObject({ ...quiet, moved: 1, updated: 1 });
    await tree.expect("Food\n  Fruit\n    Apple\n    Pear\nNuts\nDrinks\n  Tea");
    expect((await tree.row("Tea")).code).toBe("t");
  });

  test.each([true, false])("the same ids from another server mean nothing (checks: %s)", async (checks) => {
    const [, sheet] = await exported("csv", "Toys\n  Kites");
    const tree = await plant(db, "Food\n  Fruit");
    sheet.edit("Toys", { id: await tree.id("Food") });
    sheet.edit("Kites", { id: await tree.id("Fruit"), parent_id: await tree.id("Food") });
    if (!checks) sheet.dropColumns("export_check");
    expect(await load(tree, sheet.text())).toMatchObject({ ...quiet, created: 2, conflicts: undefined });
    await tree.expect("Food\n  Fruit\nToys\n  Kites");
  });
});
