import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { previewMerge, previewReplace } from "@/lib/categories/read/previews";
import { plantPublic } from "@/lib/categories/read/testing/readers";
import { listChanges } from "@/lib/history/changes";
import { editor, plant, shop } from "./testing/plant";

const { db } = await testDatabase();
const summaryOf = async (result) => (await result).change.summary;

describe("updateMany", () => {
  const fields = [{ key: "rate", label: "Rate", type: "number" }];
  const edit = (tree, ...edits) => tree.run({ type: "updateMany", edits });

  test("is one change, and its sentence counts only what it altered", async () => {
    const tree = await plant(db, shop, { fields });
    await tree.update("Apple", { visible: false });
    const before = await tree.rows();
    const hiding = edit(tree, { ids: ["Apple", "Lemon", "Lime", "Tea"], visible: false });
    expect(await summaryOf(hiding)).toBe("Hid Lemon and 2 more");
    expect(await summaryOf(edit(tree, { ids: ["Lime", "Tea"], fields: { rate: 7 } }))).toBe(
      "Changed the “Rate” of Lime and Tea",
    );
    expect(await tree.row("Tea")).toMatchObject({ visible: false, fields: { rate: 7 } });
    expect((await edit(tree, { ids: ["Lime"], fields: { rate: 7 } })).change).toBeNull();
    await tree.undo();
    await tree.undo();
    expect(await tree.rows()).toEqual(before);
  });

  test("writes several languages of one category, and swaps codes", async () => {
    const tree = await plant(db, "Tea\nCoffee", { locales: ["en", "de", "fr"] });
    await edit(tree, { ids: ["Tea"], code: "1" }, { ids: ["Coffee"], code: "2" });
    await edit(
      tree,
      { ids: ["Tea"], locale: "de", name: "Tee", code: "2" },
      { ids: ["Tea"], locale: "fr", name: "Thé" },
      { ids: ["Coffee"], code: "1" },
    );
    expect(await tree.read("Tea", "de")).toMatchObject({ name: "Tee", code: "2" });
    expect(await tree.read("Tea", "fr")).toMatchObject({ name: "Thé", slug: "the" });
  });

  test("writes nothing if one category is gone, one value is wrong, or a colleague got there first", async () => {
    const tree = await plant(db, shop, { fields });
    await tree.trash("Lime");
    await tree.as(editor("Colleague")).update("Tea", { fields: { rate: 1 } });
    const before = await tree.rows();
    const first = { ids: ["Apple"], visible: false };
    await expect(edit(tree, first, { ids: ["Lime"], code: "x" })).rejects.toThrow(
      "Lime has been moved to the trash",
    );
    await expect(edit(tree, first, { ids: ["Tea"], fields: { rate: "x" } })).rejects.toThrow(
      "Rate must be a number",
    );
    await expect(edit(tree, { ids: ["Apple", "Tea"], code: "x" })).rejects.toMatchObject({ code: "taken" });
    await expect(
      edit(tree, first, { ids: ["Tea"], fields: { rate: 2 }, expected: { fields: { rate: null } } }),
    ).rejects.toThrow("Colleague has just changed the “Rate” of Tea");
    expect(await tree.rows()).toEqual(before);
  });
});

describe("mergeMany", () => {
  const outlets = `
    Men
      Shoes
        Boots
      Hats
    Gents
      SHOES
        boots
          Tall
        Sandals
      Ties
    Guys
      ties`;
  const merging = { type: "mergeMany", ids: ["Guys", "Men", "Gents"], into: "Men" };

  test("without joining, children of one name stand side by side", async () => {
    const tree = await plant(db, outlets);
    const ids = await Promise.all(merging.ids.map(tree.id));
    expect(await previewMerge(tree.context, tree.slug, { ids, into: ids[1] })).toEqual({
      count: 2,
      names: ["SHOES", "ties"],
    });
    expect(await summaryOf(tree.run(merging))).toBe("Merged Gents and Guys into Men");
    const children = (await tree.rows()).filter(({ depth }) => depth === 1);
    expect(children.map(({ slug }) => slug)).toEqual(["shoes", "hats", "shoes-2", "ties", "ties-2"]);
  });

  test("joining goes all the way down, with items, synonyms and addresses, and is undone at once", async () => {
    const tree = await plantPublic(db, outlets);
    await tree.item("Wellington", "boots", "Hats");
    await tree.update("SHOES", { synonyms: ["Footwear"] });
    const before = await tree.rows();
    expect(await summaryOf(tree.run({ ...merging, joinChildren: true }))).toBe(
      "Merged Gents and Guys into Men, joining 3 children of the same name",
    );
    await tree.expect(`
      Men
        Shoes
          Boots
            Tall
          Sandals
        Hats
        Ties`);
    expect((await tree.row("Boots")).items).toEqual(["Wellington*"]);
    expect((await tree.row("Shoes")).synonyms).toEqual({ en: ["Footwear"] });
    expect(await tree.visitor.resolve("gents/shoes/boots/tall")).toBe("men/shoes/boots/tall");
    expect(await tree.visitor.resolve("guys/ties")).toBe("men/ties");
    await tree.undo();
    expect(await tree.rows()).toEqual(before);
  });

  test("what a joined child hid stays hidden", async () => {
    const tree = await plantPublic(db, outlets);
    await tree.hide("Gents");
    expect(await summaryOf(tree.run({ ...merging, joinChildren: true }))).toMatch(
      /keeping 2 categories hidden$/,
    );
    expect((await tree.visitor.branch(null)).data.map(({ name }) => name)).toEqual([
      "Men",
      "Shoes",
      "Boots",
      "Hats",
      "ties",
    ]);
  });

  test("a source may lie inside another, but the target may not", async () => {
    const tree = await plant(db, "A\n  B\n    C\n      D\nE");
    await expect(tree.run({ type: "mergeMany", ids: ["E", "A"], into: "C" })).rejects.toThrow(
      "A can't be merged into C, which is part of it",
    );
    await tree.run({ type: "mergeMany", ids: ["A", "C"], into: "E" });
    await tree.expect("E\n  B\n  D");
  });
});

test("moveItems keeps main marks, and leaves other items and links alone", async () => {
  const tree = await plant(db, shop);
  const juice = await tree.item("Juice", "Lemon", "Tea", "Apple");
  await tree.item("Curd", "Apple", "Lemon");
  await tree.item("Zest", "Lime");
  const items = async () =>
    Promise.all(["Lemon", "Lime", "Tea"].map(async (name) => (await tree.row(name)).items));
  expect(
    await summaryOf(tree.run({ type: "moveItems", from: ["Lemon", "Lime"], to: "Tea", itemIds: [juice] })),
  ).toBe("Moved “Juice” from Lemon to Tea");
  expect(await items()).toEqual([["Curd"], ["Zest*"], ["Juice*"]]);
  await tree.run({ type: "moveItems", from: ["Lemon", "Lime", "Tea"], to: "Tea" });
  expect(await items()).toEqual([[], [], ["Curd", "Juice*", "Zest*"]]);
  await tree.undo();
  await tree.undo();
  expect(await items()).toEqual([["Curd", "Juice*"], ["Zest*"], ["Juice"]]);
});

describe("replace", () => {
  const namesAfter = async (outline, options) => {
    const tree = await plant(db, outline);
    await tree.run({ type: "replace", ...options });
    return (await tree.rows()).map(({ name }) => name);
  };

  test.each([
    [{ find: "cat", replacement: "Dog" }, "Cat\nLocation", ["Dog", "LoDogion"]],
    [{ find: "cat", replacement: "dog", matchCase: true }, "Cat cat", ["Cat dog"]],
    [{ find: "кот", replacement: "пёс", wholeWords: true }, "КОТ-1\nКотлы", ["пёс-1", "Котлы"]],
    [{ find: "ΟΔΟΣ", replacement: "x" }, "οδος", ["x"]],
    [{ find: "(a.*)\\[^]", replacement: "$& $1" }, "(A.*)\\[^]\nab", ["$& $1", "ab"]],
    [{ find: "e\u0301", replacement: "e" }, "Café", ["Cafe"]],
    [{ find: "old", replacement: "" }, "Good old tea", ["Good tea"]],
    [
      { find: "a", replacement: "o", ids: ["Bar"], except: ["Car"] },
      "Bar\n  Car\n  Far\nTar",
      ["Bor", "Car", "For", "Tar"],
    ],
  ])("%j", async (options, outline, expected) => {
    expect(await namesAfter(outline, options)).toEqual(expected);
  });

  test("the preview lists what the change then writes, in every text and language", async () => {
    const fields = [
      { key: "title", label: "Title", type: "text", translated: true },
      { key: "kind", label: "Kind", type: "choice", choices: ["tea"] },
    ];
    const tree = await plant(db, "Tea\nOld tea", { locales: ["en", "de"], fields });
    await tree.update("Tea", { description: "Hot tea", synonyms: ["Tea", "Chai"], fields: { kind: "tea" } });
    await tree.update("Tea", { locale: "de", fields: { title: "Tea time" } });
    await tree.trash("Old tea");
    const replace = { find: "tea", replacement: "Chai" };
    const preview = await previewReplace(tree.context, tree.slug, replace);
    expect(preview).toMatchObject({ categories: 1, texts: 4, tooMany: false });
    expect(preview.first.map(({ key, locale, to }) => [key, locale, to])).toEqual([
      ["name", "en", "Chai"],
      ["description", "en", "Hot Chai"],
      ["synonyms", "en", ["Chai"]],
      ["fields.title", "de", "Chai time"],
    ]);
    const narrow = { ...replace, keys: ["name", "fields.title"], locales: ["de"] };
    expect((await previewReplace(tree.context, tree.slug, narrow)).texts).toBe(1);

    expect(await summaryOf(tree.run({ type: "replace", ...replace }))).toBe(
      "Replaced “tea” with “Chai” in 1 category",
    );
    expect(await tree.row("Chai")).toMatchObject({
      slug: "chai",
      fields: { kind: "tea", "title:de": "Chai time" },
    });
    await tree.expect("Old tea", "trash");
  });

  test("a name that would be empty, or an unknown text, is refused by name", async () => {
    const tree = await plant(db, "Green tea\nTea");
    const replace = { find: "tea", replacement: "" };
    expect((await previewReplace(tree.context, tree.slug, replace)).first).toMatchObject([
      { from: "Tea", problem: "A name can't be empty" },
      { to: "Green" },
    ]);
    await expect(tree.run({ type: "replace", ...replace })).rejects.toThrow("Tea: A name can't be empty");
    await expect(tree.run({ type: "replace", ...replace, keys: ["slug"] })).rejects.toMatchObject({
      field: "keys",
    });
    await tree.expect("Green tea\nTea");
  });

  test("erasing a category takes what was replaced in it out of the history", async () => {
    const tree = await plant(db, "Project Falcon");
    await tree.run({ type: "replace", find: "Falcon", replacement: "Heron" });
    await tree.trash("Project Heron");
    await tree.run({ type: "emptyTrash" });
    const log = JSON.stringify(await listChanges(tree.context, tree.slug, {}));
    expect(log).toContain("Replaced a text in 1 category");
    expect(log).not.toMatch(/Falcon|Heron/);
  });
});
