import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { spreadsheet } from "../testing/spreadsheet";
import { load, nothing } from "../testing/transfer";

const { db } = await testDatabase();

describe("a file that replaces most names", () => {
  const english = ["Food", "Tea & coffee", "Nuts", "Bread", "Fish", "Toys"];
  const german = ["Essen", "Tee", "Nüsse", "Brot", "Fisch", "Toys"];
  const fileOf = (names, title = "name") =>
    `code,${title}\n${names.map((name, i) => `c${i},${name}`).join("\n")}`;

  async function planted(names = english) {
    const tree = await plant(db);
    await load(tree, fileOf(names));
    return tree;
  }

  test("is flagged by a dry run, and refused until its language is given", async () => {
    const tree = await planted();
    const { overwrites } = await load(tree, fileOf(german), { dryRun: true });
    expect(overwrites).toEqual({ names: 5, locale: "en" });
    await expect(load(tree, fileOf(german), { textsOnly: true })).rejects.toMatchObject({
      code: "needs_confirmation",
      field: "locale",
      message: expect.stringMatching(/replace 5 English names.*--locale de to add.*--locale en to replace/),
    });
    await load(tree, fileOf(german), { locale: "de" });
    await tree.expect(english.join("\n"));
    await load(tree, fileOf(german), { locale: "en" });
    await tree.expect(german.join("\n"));
  });

  test("is not asked about if it states its language, or is an export", async () => {
    const tree = await planted();
    const sheet = await spreadsheet(tree);
    english.forEach((name, i) => sheet.edit(name, { name: german[i] }));
    for (const file of [fileOf(german, "name:en"), sheet.text()])
      expect(await load(tree, file, { dryRun: true })).toMatchObject({ updated: 5, overwrites: undefined });
  });

  test("needs more than half of the names, at least five, and more than their spelling", async () => {
    const more = ["A", "B", "C", "D"];
    expect((await load(await planted([...english, ...more]), fileOf(german))).updated).toBe(5);
    expect((await load(await planted(english.slice(0, 4)), fileOf(german))).updated).toBe(4);
    const tree = await planted();
    await tree.update("Tea & coffee", { name: "Tea &amp; coffee" });
    const respelled = fileOf(["FOOD", "Tea & coffee", "NUTS", "BREAD", "Fisch", "Spielzeug"]);
    expect((await load(tree, respelled)).updated).toBe(6);
  });
});

describe("a name that was stored with HTML entities", () => {
  test("matches its decoded form, and takes it", async () => {
    const tree = await plant(db, "Home &amp; Garden\n  Pots &#038; Pans");
    expect(await load(tree, "Home & Garden\nHome & Garden > Pots & Pans")).toMatchObject({
      ...nothing,
      updated: 2,
    });
    await tree.expect("Home & Garden\n  Pots & Pans");
  });

  test("is found as a parent, but not in place of an exact match", async () => {
    const tree = await plant(db, "A &amp; B\nC &amp; D\nC & D");
    await load(tree, "name,parent\nOne,A & B\nTwo,C & D");
    await load(tree, "C & D > Three");
    await tree.expect("A &amp; B\n  One\nC &amp; D\nC & D\n  Two\n  Three");
  });
});
