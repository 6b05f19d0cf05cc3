import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { measureFieldImpact } from "@/lib/categories/read/field-impact";
import { plantPublic } from "@/lib/categories/read/testing/readers";
import { load, nothing, save } from "@/lib/transfer/testing/transfer";
import { renamedChoices } from "@/lib/trees/renamed-choices";

const { db } = await testDatabase();
const configure = (tree, settings) => tree.run({ type: "configure", ...settings });
const field = (type, ...choices) => ({ key: "f", label: "F", type, ...(type === "choice" && { choices }) });
const valuesOf = async (tree, zone?) => (await tree.rows(zone)).map(({ fields }) => fields.f);
const namesOf = async (tree, zone?) =>
  (await tree.rows(zone)).map(({ texts }) =>
    Object.entries(texts)
      .map(([locale, [name]]) => `${locale} ${name}`)
      .sort(),
  );

/** A category for each value. */
async function holding(definition, ...values) {
  const tree = await plantPublic(db, "", { fields: [definition] });
  await tree.run(...values.map((f, i) => ({ type: "create", name: `C${i}`, fields: { f } })));
  return tree;
}

describe("fields", () => {
  test("a corrected choice carries its values along, in the trash too", async () => {
    const tree = await holding(field("choice", "Sumer", "Winter"), "Sumer", "Winter", "Sumer");
    await tree.trash("C2");
    const { change } = await configure(tree, { fields: [field("choice", "Summer", "Winter")] });
    expect(change.summary).toBe("Changed the field F, turning 2 values from “Sumer” to “Summer”");
    expect([await valuesOf(tree), await valuesOf(tree, "trash")]).toEqual([["Summer", "Winter"], ["Summer"]]);
    await tree.restore("C2");
    await tree.undo(change.version);
    expect(await valuesOf(tree)).toEqual(["Sumer", "Winter", "Sumer"]);
  });

  test.each([
    ["Fall Winter", "Autumn Winter", { Fall: "Autumn" }],
    ["Sumer Winter", "Spring Summer Winter", { Sumer: "Summer" }],
    ["red blue", "Red Blue", { red: "Red", blue: "Blue" }],
    ["Sumer Wniter", "Winter Summer", { Sumer: "Summer", Wniter: "Winter" }],
    ["Model1 Model2", "Model2 Model3", {}],
    ["Size-S Size-M", "Size-M Size-L", {}],
    ["Large Huge", "Huge XLarge", {}],
    ["Red Green", "Small Large", {}],
    ["A B C", "C A", {}],
  ])("from the choices %s to %s, these are renamed: %j", (before, after, renamed) => {
    expect(Object.fromEntries(renamedChoices(before.split(" "), after.split(" ")))).toEqual(renamed);
  });

  test("what becomes of a choice can be said, and is counted beforehand", async () => {
    const tree = await holding(field("choice", "A", "B", "C"), "A", "B", "B");
    const choiceChanges = [
      { field: "f", from: "A", to: "C" },
      { field: "f", from: "B", to: null },
    ];
    const plan = { fields: [field("choice", "D", "C")], choiceChanges };
    const choices = choiceChanges.map(({ from, to }, i) => ({ from, to, count: i + 1 }));
    expect(await measureFieldImpact(tree.context, tree.slug, plan)).toEqual([
      { key: "f", converted: 1, cleared: 2, choices },
    ]);
    await expect(configure(tree, { ...plan, fields: [field("choice", "D")] })).rejects.toThrow(
      "“C” is not a choice",
    );
    await configure(tree, plan);
    expect(await valuesOf(tree)).toEqual(["C", undefined, undefined]);
  });

  test.each([
    [
      field("text"),
      field("number"),
      [" 7", "1,5", "1,500", "many", "12345678901234567"],
      [7, 1.5, undefined, undefined, undefined],
    ],
    [field("text"), field("boolean"), ["Yes", "0", "perhaps"], [true, false, undefined]],
    [
      field("text"),
      field("url"),
      ["https://example.com/", "javascript:1"],
      ["https://example.com/", undefined],
    ],
    [field("text"), field("choice", "Red"), ["red", "Blue"], ["Red", undefined]],
    [field("number"), field("text"), [0, 1.5], ["0", "1.5"]],
    [field("boolean"), field("choice", "Yes", "No"), [true, false], ["Yes", "No"]],
  ])("from %j to %j, %j become %j", async (before, after, values, converted) => {
    const tree = await holding(before, ...values);
    const cleared = converted.filter((value) => value === undefined).length;
    expect(await measureFieldImpact(tree.context, tree.slug, { fields: [after] })).toMatchObject([
      { cleared },
    ]);
    await configure(tree, { fields: [after] });
    expect(await valuesOf(tree)).toEqual(converted);
    await tree.undo();
    expect(await valuesOf(tree)).toEqual(values);
  });

  test("a new field starts empty, though an old one had its key", async () => {
    const tree = await holding(field("text"), "Cost price 4");
    expect((await configure(tree, { fields: [] })).change.summary).toContain("clearing 1 value");
    await configure(tree, { fields: [field("text")] });
    expect((await tree.visitor.category("C0")).fields).toEqual({});
    await tree.undo();
    await tree.undo();
    expect(await valuesOf(tree)).toEqual(["Cost price 4"]);
  });
});

describe("languages", () => {
  test("dropping the default language never passes its texts off as another's", async () => {
    const tree = await plantPublic(db, "Fruit\nOld", { locales: ["en", "de"] });
    await tree.trash("Old");
    await expect(configure(tree, { locales: ["de"] })).rejects.toThrow("1 category has no name in it");
    await tree.update("Fruit", { locale: "de", name: "Obst" });
    await configure(tree, { locales: ["de"] });
    expect([await namesOf(tree), await namesOf(tree, "trash")]).toEqual([[["de Obst"]], [["de Old"]]]);
    await tree.undo();
    expect([await namesOf(tree), await namesOf(tree, "trash")]).toEqual([
      [["de Obst", "en Fruit"]],
      [["en Old"]],
    ]);
  });

  test("a category in the trash borrows a default name only when it returns", async () => {
    const tree = await plantPublic(db, "Old", { locales: ["en", "de"] });
    await tree.trash("Old");
    await configure(tree, { locales: ["de", "en"] });
    await tree.restore("Old");
    expect(await namesOf(tree)).toEqual([["de Old", "en Old"]]);
    await tree.undo();
    await configure(tree, { locales: ["en", "de"] });
    await tree.restore("Old");
    expect(await namesOf(tree)).toEqual([["en Old"]]);
  });

  test("a removed language frees its slugs, keeps its addresses working, and starts empty again", async () => {
    const tree = await plantPublic(db, "Poison\nPresent", { locales: ["en", "de"] });
    await tree.update("Poison", { locale: "de", name: "Gift" });
    const { version } = await configure(tree, { locales: ["en"] });
    expect(await tree.visitor.resolve("gift")).toBe("poison");
    await tree.update("Present", { slug: "gift" });
    expect((await tree.visitor.category("Present")).path).toBe("gift");
    await expect(tree.undo(version)).rejects.toThrow("“Changed the slug of Present”");
    await configure(tree, { locales: ["en", "de"] });
    expect((await tree.visitor.category("Poison", "de")).name).toBe("Poison");
  });
});

describe("data of format 1, where a change of settings left values stored but hidden", () => {
  /** Changes the settings as that release did, and logs the step that it would have. */
  async function configureAsReleased(tree, from, to) {
    const { version } = await configure(tree, { restrictDelete: true });
    const { locales, fields } = { locales: ["en"], fields: [], ...to };
    await db.execute(sql`
      with tree as (
        update trees set locales = ${sql.param(locales)}, fields = ${JSON.stringify(fields)}::text::jsonb
        where slug = ${tree.slug} returning id)
      update changes set inverse = ${JSON.stringify([{ type: "configure", from: to, to: from }])}::text::json
      from tree where tree_id = tree.id and version = ${version}`);
    return version;
  }

  test("a hidden value blocks no edit, survives the tree's own export, and comes back by undo", async () => {
    const [before, after] = [field("choice", "Sumer"), field("choice", "Summer")];
    const tree = await holding(before, "Sumer", "Sumer");
    const version = await configureAsReleased(tree, { fields: [before] }, { fields: [after] });
    await tree.update("C0", { fields: { f: "Summer" }, expected: { fields: { f: null } } });
    expect(await load(tree, (await save(tree, "csv")).toString())).toMatchObject(nothing);
    await tree.undo();
    await tree.undo(version);
    expect((await tree.visitor.children(null)).data.map(({ fields }) => fields.f)).toEqual([
      "Sumer",
      "Sumer",
    ]);
  });

  test("hidden values and texts do not come back with a new field or language", async () => {
    const old = { locales: ["en", "de"], fields: [field("text")] };
    const tree = await plantPublic(db, "Poison\nPresent", old);
    await tree.update("Poison", { locale: "de", name: "Gift", fields: { f: "Secret" } });
    await configureAsReleased(tree, old, { locales: ["en"], fields: [] });
    await tree.update("Present", { slug: "gift" });
    expect(await tree.visitor.resolve("gift")).toBe("gift");
    await configure(tree, old);
    expect(await tree.visitor.category("Poison", "de")).toMatchObject({ name: "Poison" });
    expect(await valuesOf(tree)).toEqual([undefined, undefined]);
    for (let i = 0; i < 3; i++) await tree.undo();
    expect(await tree.visitor.category("Poison", "de")).toMatchObject({
      name: "Gift",
      fields: { f: "Secret" },
    });
  });

  test("a language that was added again, with its old texts, can be taken away by undo", async () => {
    const tree = await plantPublic(db, "Fruit", { locales: ["en", "de"] });
    await tree.update("Fruit", { locale: "de", name: "Obst" });
    await configureAsReleased(tree, { locales: ["en"] }, { locales: ["en", "de"] });
    await tree.undo();
    expect((await tree.visitor.category("Fruit", "de")).name).toBe("Fruit");
  });

  test("English that was wrongly relabelled as German can be put right by undo", async () => {
    const tree = await plantPublic(db, "Fruit", { locales: ["de"] });
    await configureAsReleased(tree, { locales: ["en", "de"] }, { locales: ["de"] });
    await tree.undo();
    expect(await namesOf(tree)).toEqual([["en Fruit"]]);
  });
});
