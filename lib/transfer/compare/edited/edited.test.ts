import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { editor, plant } from "@/lib/verbs/testing/plant";
import { messages, spreadsheet } from "../../testing/spreadsheet";
import { load, nothing, save } from "../../testing/transfer";

const { db } = await testDatabase();
const food = "Food\n  Fruit\n    Apple\n    Pear\n  Nuts\nDrinks\n  Tea";
const quiet = { ...nothing, conflicts: 0, warnings: [] };
const fields = [
  { key: "kg", label: "Weight", type: "number" },
  { key: "fresh", label: "Fresh", type: "boolean" },
  { key: "season", label: "Season", type: "choice", choices: ["Spring", "Autumn"] },
  { key: "seo", label: "Title", type: "text", translated: true },
];
const [kg, fresh, seoDe] = ["Weight [kg: number]", "Fresh [fresh: boolean]", "Title [seo:de: text]"];

async function rich() {
  const tree = await plant(db, food, { locales: ["en", "de"], fields });
  await tree.update("Apple", {
    code: "007",
    description: "=Red\nor green",
    synonyms: ["Pome", "Pippin"],
    fields: { kg: 1.5, fresh: true, season: "Autumn" },
  });
  await tree.update("Apple", { locale: "de", name: "Apfel", fields: { seo: "Äpfel" } });
  return tree;
}

describe("cells", () => {
  test("a check is the last column, and has only letters and digits", async () => {
    const sheet = await spreadsheet(await rich());
    expect(sheet.titles.at(-1)).toBe("export_check");
    for (const row of sheet.rows) expect(row.export_check).toMatch(/^x[a-z\d]+$/i);
  });

  test.each(["csv", "xlsx", "nested-set"])(
    "an untouched %s keeps all that was done since",
    async (format) => {
      const tree = await rich();
      const file = await save(tree, format);
      await tree.update("Apple", { name: "Apples", code: "a", visible: false, fields: { kg: null } });
      await tree.update("Pear", { locale: "de", name: "Birne", description: "Süß", synonyms: ["Obst"] });
      await tree.move("Nuts", { lastChildOf: "Drinks" });
      expect(await load(tree, file)).toMatchObject({ ...nothing, conflicts: 0, applied: false });
    },
  );

  test("edits and a colleague's changes to other cells both hold, and an undo takes back the edits", async () => {
    const tree = await rich();
    const sheet = await spreadsheet(tree);
    await tree.update("Apple", { name: "Apples", fields: { fresh: false } });
    const before = await tree.rows();
    sheet.edit("Apple", { "name:de": "Äpfel", [kg]: "2", [seoDe]: "", visible: "no", "synonyms:en": "Pome" });
    sheet.edit("Pear", { description: "Soft" });
    expect(await load(tree, sheet.text())).toMatchObject({ ...quiet, updated: 2 });
    const apple = await tree.row("Apples");
    expect(apple).toMatchObject({ visible: false, code: "007", synonyms: { en: ["Pome"] } });
    expect(apple.fields).toEqual({ kg: 2, fresh: false, season: "Autumn" });
    expect(apple.texts.de[0]).toBe("Äpfel");
    expect(await load(tree, sheet.text())).toMatchObject(quiet);
    await tree.undo();
    expect(await tree.rows()).toEqual(before);
  });

  test("a cell that both changed keeps the tree's value, unless both agree", async () => {
    const tree = await rich();
    const sheet = await spreadsheet(tree);
    await tree.update("Apple", { name: "Apples", description: "Crisp" });
    await tree.update("Pear", { name: "Pears" });
    sheet.edit("Apple", { name: "Cider apple", description: "", [kg]: "3" });
    sheet.edit("Pear", { name: "Pears" });
    const report = await load(tree, sheet.text());
    expect(report).toMatchObject({ ...nothing, updated: 1, conflicts: 2 });
    expect(report.warnings).toEqual(
      [
        '"name" of "Apples" was changed to "Cider apple" in the file and to "Apples" in the tree',
        '"description" of "Apples" was changed to nothing in the file and to "Crisp" in the tree',
      ].map((cell) => ({ line: 4, message: `The column ${cell}. The tree's value was kept` })),
    );
    expect((await tree.row("Apples")).fields.kg).toBe(3);
  });

  test("a new name keeps its slug, unless that cell is emptied", async () => {
    const tree = await plant(db, "Tea\nNuts");
    const sheet = await spreadsheet(tree);
    await tree.update("Tea", { slug: "chai" });
    sheet.edit("Tea", { name: "Teas" });
    sheet.edit("Nuts", { name: "Seeds", slug: "" });
    await load(tree, sheet.text());
    expect((await tree.rows()).map(({ slug }) => slug)).toEqual(["chai", "seeds"]);
  });

  test("what a spreadsheet does to a file is no edit", async () => {
    const tree = await rich();
    const sheet = await spreadsheet(tree);
    await tree.update("Apple", { description: "Crisp", visible: false, fields: { kg: 9, fresh: false } });
    await tree.move("Apple", { lastChildOf: "Drinks" });
    const resaved = { [kg]: "1.50", [fresh]: "TRUE", visible: "TRUE", description: "=Red\r\nor green" };
    sheet.edit("Apple", { ...resaved, parent_id: `${sheet.id("Fruit")}.0`, "synonyms:en": "Pome,Pippin" });
    sheet.titles.reverse();
    sheet.rows.reverse();
    sheet.dropColumns("slug", "name:de");
    sheet.remove("Food", "Drinks");
    expect(await load(tree, sheet.text())).toMatchObject(quiet);
  });

  test("a code that has lost its zeros is kept", async () => {
    const tree = await rich();
    const sheet = await spreadsheet(tree);
    sheet.edit("Apple", { code: "7" });
    const report = await load(tree, sheet.text());
    expect(report).toMatchObject(nothing);
    expect(messages(report)).toEqual([expect.stringContaining('1 cell, such as "007" to "7"')]);
  });

  test("a language, a field and a choice that were dropped since stay dropped", async () => {
    const tree = await rich();
    const sheet = await spreadsheet(tree);
    await tree.update("Apple", { fields: { season: null } });
    await tree.configure({ locales: ["en"], fields: [{ ...fields[2], choices: ["Spring"] }] });
    sheet.edit("Tea", { name: "Teas" });
    expect(await load(tree.as(editor("Editor One")), sheet.text())).toMatchObject({ ...quiet, updated: 1 });
  });

  test("a new column adds its language", async () => {
    const tree = await plant(db, food);
    const sheet = await spreadsheet(tree);
    sheet.titles.push("name:fr");
    sheet.edit("Tea", { "name:fr": "Thé" });
    expect(await load(tree, sheet.text())).toMatchObject({
      ...quiet,
      updated: 1,
      added: { locales: ["fr"] },
    });
  });

  test("a workbook is merged too, in a tree of another language", async () => {
    const tree = await plant(db, "Essen\n  Obst\n  Brot", { locales: ["de"] });
    const parts = unzipSync(await save(tree, "xlsx"));
    const sheet = "xl/worksheets/sheet1.xml";
    parts[sheet] = strToU8(strFromU8(parts[sheet]).replace(">Obst<", ">Früchte<"));
    await tree.update("Brot", { name: "Brote" });
    expect(await load(tree, zipSync(parts))).toMatchObject({ ...quiet, updated: 1 });
    await tree.expect("Essen\n  Früchte\n  Brote");
  });

  test("with texts only, an edited parent, code or flag changes nothing", async () => {
    const tree = await rich();
    const sheet = await spreadsheet(tree);
    sheet.edit("Apple", { parent_id: "", code: "", visible: "false", [kg]: "4" });
    sheet.edit("Tea", { [seoDe]: "Tee" });
    expect(await load(tree, sheet.text(), { textsOnly: true })).toMatchObject({ ...quiet, updated: 1 });
    expect((await tree.row("Tea")).fields).toEqual({ "seo:de": "Tee" });
  });
});

describe("codes", () => {
  const coded = async () => {
    const tree = await plant(db);
    await load(tree, "code,parent,name\na,,A\nb,,B\nc,,C");
    return [tree, await spreadsheet(tree)];
  };
  const codes = async (tree) => (await tree.rows()).map(({ name, code }) => `${name} ${code}`).join(", ");

  test.each([false, true])("can be swapped, and handed to a new row (mirror: %s)", async (mirror) => {
    const [tree, sheet] = await coded();
    const before = await tree.rows();
    sheet.edit("A", { code: "b" });
    sheet.edit("B", { code: "a" });
    sheet.edit("C", { code: "" });
    sheet.add({ name: "D", code: "c" });
    expect(await load(tree, sheet.text(), { mirror })).toMatchObject({ ...nothing, created: 1, updated: 3 });
    expect(await codes(tree)).toBe("A b, B a, C null, D c");
    expect(await load(tree, sheet.text(), { mirror })).toMatchObject(nothing);
    await tree.undo();
    expect(await tree.rows()).toEqual(before);
    await tree.redo();
    expect(await codes(tree)).toBe("A b, B a, C null, D c");
  });

  test("can't be taken from a category that stays, but from one that a mirror removes", async () => {
    const [tree, sheet] = await coded();
    sheet.remove("C");
    sheet.edit("A", { code: "c" });
    await expect(load(tree, sheet.text(), { dryRun: true })).rejects.toMatchObject({
      code: "taken",
      message: 'Line 2: "C" already has the code "c"',
    });
    await load(tree, sheet.text(), { mirror: true });
    expect(await codes(tree)).toBe("A c, B b");
    await tree.undo();
    expect(await codes(tree)).toBe("A a, B b, C c");
  });
});
