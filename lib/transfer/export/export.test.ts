import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { nobody } from "@/lib/auth/actor";
import { tidy } from "@/lib/model/text";
import { getTree } from "@/lib/trees/read";
import { plant, shop } from "@/lib/verbs/testing/plant";
import { load, nothing, save } from "../testing/transfer";
import { exportTree } from "./export";

const { db } = await testDatabase();
const text = async (...request) => (await save(...request)).toString();
const readable = ["json", "csv", "xlsx", "paths", "outline", "nested-set", "skos"];
let copies = 0;

const fields = [
  { key: "note", label: "Note [short]", type: "text" },
  { key: "kg", label: "Weight", type: "number" },
  { key: "fresh", label: "Fresh", type: "boolean" },
  { key: "season", label: "Season", type: "choice", choices: ["A | B", "[C]"] },
  { key: "name", label: "Site", type: "url" },
];
const full = await plant(db, '=1+1\n  A > B\n  Twin\n    \'Left\n  Twin\n    @Right\n007\n# Last, "really"', {
  locales: ["de", "en", "fil"],
  fields,
});
await full.update("=1+1", {
  code: "-01",
  slug: "sum",
  description: ' One,\n"two" _x0041_ <b>\u0001 ',
  visible: false,
});
await full.update("=1+1", { locale: "en", name: "+Sum", description: "=A1" });
await full.update("007", {
  code: "1.0",
  fields: { note: "a\nb", kg: -1.5, fresh: false, season: "A | B", name: "https://example.com/?a=1" },
});

const shopFields = [
  { key: "price", label: "Price", type: "number" },
  { key: "kind", label: "Category", type: "text" },
];

/** Of a tree's last category as a branch, and of an item in each category. */
async function expectBranchAndItemsBack(tree) {
  const branch = (await tree.rows()).at(-1).id;
  for (const format of ["json", "csv"]) {
    const file = await save(tree, format, { branch });
    expect(await load(tree, file, { dryRun: true }), `${format} branch`).toMatchObject(nothing);
  }
  const paths = (await text(tree, "paths")).split("\n").filter((line) => /^[^#]/.test(line));
  const items = paths.map((path, i) => ({ item_key: `${tree.slug}-${i}`, title: "Item", categories: path }));
  expect(await load(tree, JSON.stringify(items))).toMatchObject(nothing);
  expect(
    await load(tree, await save(tree, "csv", { items: true }), { mirror: true, dryRun: true }),
  ).toMatchObject({
    ...nothing,
    items: { linked: 0, unlinked: 0 },
  });
}

describe("an export comes back", () => {
  test.each([
    "Hats/Caps\nHats/Tops",
    "Sale - Men\nSale - Women",
    "A\n--B\n--C",
    "Root\n  Shoes",
    "2\n  Shoes",
    "Shoes\n  Shoes",
    "A > B\nA\n  B\n    C",
  ])("of %j, whole, as a branch and as items", async (outline) => {
    const tree = await plant(db, outline, { fields: shopFields });
    for (const format of ["json", "csv"]) {
      expect(await load(tree, await save(tree, format), { mirror: true, dryRun: true })).toMatchObject(
        nothing,
      );
    }
    await expectBranchAndItemsBack(tree);
  });

  test.each(["json", "csv", "xlsx"])("%s, with values that other files use for nothing", async (format) => {
    const tree = await plant(db, "Food", { fields: shopFields });
    await tree.update("Food", { code: "null", description: "NULL", fields: { kind: "2.0" } });
    expect(await load(tree, await save(tree, format), { dryRun: true })).toMatchObject(nothing);
    expect(await load(tree, "name,kind\nFood,2.0", { dryRun: true })).toMatchObject(nothing);
  });

  test("of an English tree, as translations in a German one", async () => {
    const [english, german] = [await plant(db), await plant(db, "", { locales: ["de"] })];
    await load(english, "code,name\nf,Food");
    await load(german, "code,name\nf,Essen");
    await load(german, await save(english, "csv"));
    const { texts } = await german.row("Essen");
    expect([texts.de[0], texts.en[0]]).toEqual(["Essen", "Food"]);
  });

  test.each(readable)("%s, with no change", async (format) => {
    expect(await load(full, await save(full, format), { mirror: true, dryRun: true })).toMatchObject({
      ...nothing,
      added: { locales: [], fields: [] },
    });
  });

  test.each(["json", "csv", "xlsx"])("%s, whole, in a new tree", async (format) => {
    const copy = { context: full.context, slug: `copy-${++copies}` };
    expect((await load(copy, await save(full, format))).warnings).toEqual([]);
    expect(await getTree(copy.context, copy.slug)).toMatchObject({ locales: ["de", "en", "fil"], fields });
    expect(JSON.parse(await text(copy, "json")).categories).toEqual(
      JSON.parse(await text(full, "json")).categories,
    );
  });

  test.each(["json", "csv", "xlsx", "paths", "nested-set"])(
    "%s of a branch, to its own place",
    async (format) => {
      const branch = await full.id("@Right");
      expect(await load(full, await save(full, format, { branch }), { dryRun: true })).toMatchObject(nothing);
    },
  );

  test("whatever its names are", async () => {
    const part = fc.constantFrom(
      ...String.raw`a B 1 1. - > / \ | , ; " ' # // = + * : [ { < &amp; → name id null NULL Root 0 2 -- Hats/Caps \#2 ${"```"}`.split(
        " ",
      ),
      " ",
      " - ",
      " > ",
    );
    const name = fc.array(part, { minLength: 1, maxLength: 4 }).map((parts) => tidy(parts.join("")) || "x");
    const lines = fc.array(fc.tuple(name, fc.nat(2)), { minLength: 1, maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(lines, async (drawn) => {
        let depth = -1;
        const outline = drawn
          .map(([name, wish]) => "  ".repeat((depth = Math.min(wish, depth + 1))) + name)
          .join("\n");
        const tree = await plant(db, outline, { fields: shopFields });
        for (const format of readable) {
          expect(
            await load(tree, await save(tree, format), { mirror: true, dryRun: true }),
            format,
          ).toMatchObject(nothing);
        }
        await expectBranchAndItemsBack(tree);
      }),
      { seed: 6, numRuns: Number(process.env.RUNS ?? 12) },
    );
  });
});

describe("formats", () => {
  test("a nested set has dense bounds, also for a branch", async () => {
    const tree = await plant(db, shop);
    const rows = (await text(tree, "nested-set", { branch: await tree.id("Fruit") })).trim().split("\r\n");
    expect(rows.map((row) => row.split(",").slice(2, 7).join(" "))).toEqual([
      "lft rgt depth code name",
      "1 10 0  Fruit",
      "2 3 1  Apple",
      "4 9 1  Citrus",
      "5 6 2  Lemon",
      "7 8 2  Lime",
    ]);
  });

  test("paths and outlines are plain lines, in the language asked for", async () => {
    const tree = await plant(db, "Food\n  Fruit", { locales: ["en", "de"] });
    await tree.update("Fruit", { locale: "de", name: "Obst" });
    expect(await text(tree, "paths", { locale: "de" })).toBe("Food\nFood > Obst\n");
    expect(await text(tree, "outline")).toBe("Food\n\tFruit\n");
  });

  test("dot quotes its labels", async () => {
    const tree = await plant(db, 'Say "hi"\n  C:\\');
    const [top, child] = await tree.rows();
    expect(await text(tree, "dot")).toContain(
      `${top.id} [label="Say \\"hi\\""];\n  ${child.id} [label="C:\\\\"];\n  ${top.id} -> ${child.id};\n}`,
    );
  });

  test("a formula stays text in a spreadsheet", async () => {
    expect(await text(full, "csv")).toContain(",'-01,'=1+1,sum,");
    const sheet = strFromU8(unzipSync(await save(full, "xlsx"))["xl/worksheets/sheet1.xml"]);
    expect(sheet).toContain('t="inlineStr"><is><t>=1+1</t>');
  });

  test("an empty tree is valid JSON, and comes back", async () => {
    const tree = await plant(db);
    expect(JSON.parse(await text(tree, "json")).categories).toEqual([]);
    expect(await load(tree, await save(tree, "json"))).toMatchObject(nothing);
  });
});

test("an export is one snapshot, however late it is read", async () => {
  const tree = await plant(db);
  const names = Array.from({ length: 5_100 }, (_, i) => `Shelf ${i}`);
  await load(tree, ["Top", ...names.map((name) => `Top > ${name}`)].join("\n"));
  const { body } = await exportTree(tree.context, tree.slug, { format: "json" });
  await tree.trash("Top");
  const { categories } = await new Response(body).json();
  expect(categories[0].children.map(({ name }) => name)).toEqual(names);
});

test("exports that nobody reads to the end let go of their connections", async () => {
  for (let i = 0; i < 12; i++)
    await (await exportTree(full.context, full.slug, { format: "json" })).body.cancel();
  expect(await text(full, "outline")).toContain("007");
});

test("a refusal comes before the first byte", async () => {
  await expect(save(full, "json", { branch: 999_999_999 })).rejects.toMatchObject({ code: "not_found" });
  await expect(save(full, "paths", { locale: "sv" })).rejects.toThrow("This tree has no language sv");
  const open = await plant(db, "Food", { public: true });
  await expect(save(open.as(nobody), "json")).rejects.toMatchObject({ code: "unauthenticated" });
});
