import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { messages } from "../testing/spreadsheet";
import { load, nothing, save } from "../testing/transfer";

const { db } = await testDatabase();
const coded = "code,parent,name\nf,,Food\nfr,f,Fruit\na,fr,Apple\nn,f,Nuts\nd,,Drinks";
const food = "Food\n  Fruit\n    Apple\n  Nuts\nDrinks";

async function planted(file = coded, settings = {}) {
  const tree = await plant(db, "", settings);
  await load(tree, file);
  return tree;
}

describe("texts only", () => {
  const german = "code,path\nf,Essen\nfr,Essen > Obst\na,Essen > Obst > Apfel\nn,Essen > Nüsse";

  test("a translation leaves moves and merges as they are, and is undone", async () => {
    const tree = await planted();
    await tree.move("Apple", { lastChildOf: "Drinks" });
    await tree.run({ type: "merge", id: "Nuts", into: "Fruit" });
    const before = await tree.rows();
    const report = await load(tree, german, { locale: "de", textsOnly: true });
    expect(report).toMatchObject({ ...nothing, updated: 3 });
    expect(report.warnings).toEqual([
      { line: null, routine: true, message: "1 row matches no category and was left out, on line 5" },
    ]);
    await tree.expect("Food\n  Fruit\nDrinks\n  Apple");
    expect((await tree.row("Apple")).texts.de[0]).toBe("Apfel");
    await tree.undo();
    expect(await tree.rows()).toEqual(before);
  });

  test("codes, visibility and untranslated fields stay, and rows match by path", async () => {
    const fields = [
      { key: "kg", label: "Weight", type: "number" },
      { key: "seo", label: "Seo", type: "text", translated: true },
    ];
    const tree = await plant(db, "Food\n  Fruit", { fields });
    const file = `
      code,path,description,visible,kg,seo,Size [size: text]
      9,Food > Fruit,Sweet,no,heavy,Buy fruit,L`;
    expect(await load(tree, file, { textsOnly: true })).toMatchObject({
      ...nothing,
      updated: 1,
      added: { fields: [] },
    });
    const fruit = await tree.row("Fruit");
    expect([fruit.code, fruit.visible, fruit.texts.en[2]]).toEqual([null, true, "Sweet"]);
    expect(fruit.fields).toEqual({ "seo:en": "Buy fruit" });
  });

  test("a JSON export brings its translated fields, and no others", async () => {
    const source = await planted("code,name,Size [size: text],Seo [seo:en: text]\nf,Food,L,Buy");
    const tree = await planted();
    const report = await load(tree, await save(source, "json"), { textsOnly: true });
    expect(report).toMatchObject({ updated: 1, added: { fields: ["Seo"] }, warnings: [] });
  });

  test("a file that matches nothing gets a warning", async () => {
    const report = await load(await planted(), "Essen\nEssen > Obst", { locale: "de", textsOnly: true });
    expect(report.warnings).toEqual([{ line: null, message: expect.stringMatching(/^2 rows match no/) }]);
  });

  test("is refused with a mirror, for a new tree and for items", async () => {
    const tree = await planted();
    const refused = (target, file, options = {}) =>
      expect(load(target, file, { textsOnly: true, ...options })).rejects;
    await refused(tree, coded, { mirror: true }).toThrow("A mirror adds, moves and removes");
    await refused({ ...tree, slug: "absent" }, coded).toThrow("does not exist yet");
    await refused(tree, "sku,title,categories\nk,Kettle,Food").toThrow("a list of items");
  });
});

describe("skipping", () => {
  test("new categories leaves those that would go inside them where they are", async () => {
    const tree = await planted();
    const file = "code,parent,name\ns,,Snacks\nn,s,Seeds\nc,s,Crisps\na,d,Apple";
    expect(messages(await load(tree, file, { skip: ["new"] }))).toEqual([
      "Left out: 2 new categories, 1 move",
    ]);
    await tree.expect("Food\n  Fruit\n  Seeds\nDrinks\n  Apple");
  });

  test("new categories also leaves out a move that needs them", async () => {
    const tree = await planted();
    const report = await load(tree, "code,parent,name\ns,,Snacks\na,s,Apple\nf,a,Food", { skip: ["new"] });
    expect(messages(report)).toEqual(["Left out: 1 new category, 2 moves"]);
    await tree.expect(food);
  });

  test("moves puts new children under their parent, and spares the branch around it", async () => {
    const tree = await planted();
    const file = "code,parent,name\nd,,Drinks\na,d,Apple\nc,a,Cider";
    const report = await load(tree, file, { mirror: true, skip: ["moves"] });
    expect(report).toMatchObject({ ...nothing, created: 1, removed: 1 });
    await tree.expect("Food\n  Fruit\n    Apple\n      Cider\nDrinks");
  });

  test("moves keeps the order in a mirror, and removals keeps what the file lacks", async () => {
    const tree = await plant(db, "A\nB\nC");
    const report = await load(tree, "B\nA", { mirror: true, skip: ["moves", "removals"] });
    expect(report).toMatchObject({ ...nothing, applied: false });
    expect(report.warnings).toEqual([{ line: null, routine: true, message: "Left out: 1 move, 1 removal" }]);
  });

  test("in a list of items, new categories get no links, and no link is removed", async () => {
    const tree = await planted("sku,title,categories\nk1,Kettle,Home");
    const options = { mirror: true, skip: ["new", "removals"] };
    const report = await load(tree, "sku,title,categories\nk1,Kettle,Sale", options);
    expect(report).toMatchObject({ ...nothing, items: { linked: 0, unlinked: 0 } });
  });

  test("any kinds, from any file, leaves a sound tree without changes of those kinds", async () => {
    const file = fc
      .tuple(fc.shuffledSubarray([..."abcdefg"], { minLength: 4 }), fc.infiniteStream(fc.nat()))
      .map(([codes, picks]) =>
        codes.map((code, i) => `${code},${code},${codes[(picks.next().value % (i + 1)) - 1] ?? ""}`),
      )
      .map((rows) => `code,name,parent\n${rows.join("\n")}`);
    const kinds = fc.subarray(["moves", "new", "removals"], { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(file, file, kinds, fc.boolean(), async (first, second, skip, mirror) => {
        const tree = await planted(first);
        const before = await tree.rows();
        const { applied } = await load(tree, second, { mirror, skip });
        await tree.check();
        const now = await tree.rows();
        const kept = before.filter((old) => now.some(({ id }) => id === old.id));
        if (skip.includes("new")) expect(now).toHaveLength(kept.length);
        if (skip.includes("removals")) expect(kept).toEqual(before);
        if (skip.includes("moves"))
          expect(now.filter((row) => kept.some(({ id }) => id === row.id))).toEqual(kept);
        for (const old of before) if (second.includes(`\n${old.code},`)) expect(kept).toContain(old);
        if (applied) await tree.undo();
        expect(await tree.rows()).toEqual(before);
      }),
      { seed: 6, numRuns: Number(process.env.RUNS ?? 25) },
    );
  });
});

test("bringing back the code of a deleted or merged category gets one warning", async () => {
  const tree = await planted();
  await tree.trash("Drinks");
  await tree.run({ type: "merge", id: "Nuts", into: "Fruit" });
  expect(messages(await load(tree, coded))).toEqual([
    '2 new categories have the codes of ones that were deleted or merged away, such as "Nuts" (n) on line 5',
  ]);
});
