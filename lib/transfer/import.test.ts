import { sql } from "drizzle-orm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { commandLine } from "@/lib/auth/actor";
import { resolveAddress } from "@/lib/categories/read/address";
import { viewTree } from "@/lib/categories/read/view";
import { getTree } from "@/lib/trees/read";
import { editor, plant, shop } from "@/lib/verbs/testing/plant";
import { importFile } from "./import";
import { load, nothing, save } from "./testing/transfer";

const { db } = await testDatabase();
const context = { db, actor: commandLine };
const coded = "code,parent,name\nf,,Food\nfr,f,Fruit\na,fr,Apple\nn,f,Nuts\nd,,Drinks";

async function planted(file = coded, settings = {}) {
  const tree = await plant(db, "", settings);
  await load(tree, file);
  return tree;
}

describe("adding and updating", () => {
  test("new rows go before the next sibling that the file has, or else last, and the rest stays", async () => {
    const tree = await plant(db, shop);
    const report = await load(tree, "Food > Bread\nFood > Vegetables > Leek\nToys");
    expect(report).toMatchObject({ ...nothing, created: 3 });
    await tree.expect(
      shop.replace("    Vegetables", "    Bread\n$&").replace("Carrot", "$&\n      Leek") + "\n  Toys",
    );
  });

  test("a name under another parent is another category", async () => {
    const tree = await plant(db, "Men\n  Citrus");
    await load(tree, "Women > Citrus");
    await tree.expect("Men\n  Citrus\nWomen\n  Citrus");
  });

  test("a code finds its category wherever it is, and whatever it is called", async () => {
    const tree = await planted();
    const id = await tree.id("Fruit");
    expect(await load(tree, "code,parent,name\nfr,d,Juice")).toMatchObject({
      ...nothing,
      moved: 1,
      updated: 1,
      warnings: [],
    });
    await tree.expect("Food\n  Nuts\nDrinks\n  Juice\n    Apple");
    expect(await tree.row("Juice")).toMatchObject({ id, slug: "juice" });
  });

  test("a category that is found by its path takes the file's code", async () => {
    const tree = await plant(db, "Food\n  Fruit");
    expect(await load(tree, "1 - Food\n2 - Food > Fruit")).toMatchObject({ ...nothing, updated: 2 });
    expect((await tree.row("Fruit")).code).toBe("2");
  });

  test("codes and slugs alone change slugs and move nothing", async () => {
    const tree = await planted();
    const report = await load(tree, "code,slug\na,pomme\nn,noix\nzz,lost");
    expect(report).toMatchObject({ ...nothing, updated: 2, warnings: [{ line: 4 }] });
    await tree.expect("Food\n  Fruit\n    Apple\n  Nuts\nDrinks");
    expect((await tree.row("Apple")).slug).toBe("pomme");
  });

  test("an empty cell clears a description, and an absent column leaves it", async () => {
    const tree = await planted("code,name,description\nf,Food,To eat");
    expect(await load(tree, "code,name\nf,Food")).toMatchObject(nothing);
    await load(tree, "code,name,description\nf,Food,");
    expect((await tree.row("Food")).texts.en[2]).toBeNull();
  });

  test("slugs that siblings share are numbered once, and can be swapped", async () => {
    const file = "code,name,slug,parent\na,A,same,\nb,B,same,";
    const tree = await planted(file);
    expect(await load(tree, file)).toMatchObject(nothing);
    await load(tree, "code,slug\na,same-2\nb,same");
    expect((await tree.rows()).map(({ slug }) => slug)).toEqual(["same-2", "same"]);
  });

  test("a category can't be put inside its own branch", async () => {
    const tree = await planted();
    await expect(load(tree, "code,parent\nf,a")).rejects.toMatchObject({
      code: "cycle",
      message: 'Line 2: "Food" can\'t go inside a category that is part of it',
    });
  });

  test("fields are found by key or label, and checked", async () => {
    const fields = [
      { key: "kg", label: "Weight", type: "number" },
      { key: "season", label: "Time of year", type: "choice", choices: ["Spring"] },
    ];
    const tree = await planted('code,name,weight,season\nf,Food,"1,5",spring', { fields });
    expect((await tree.row("Food")).fields).toEqual({ kg: 1.5, season: "Spring" });
    await expect(load(tree, 'code,kg\nf,"1,500"')).rejects.toThrow(
      'Line 2: Weight must be a number, not "1,500"',
    );
  });
});

describe("a mirror", () => {
  test("moves as little as it can, trashes the rest, and is undone as one change", async () => {
    const tree = await plant(db, "A\nB\n  Gone\nC\nD\nOld\n  Older");
    const before = await tree.rows();
    const report = await load(tree, "B\nC\n  New\nD\nA", { mirror: true, preview: true });
    expect(report).toMatchObject({ created: 1, moved: 1, updated: 0, removed: 3 });
    expect(report.preview.map(({ name, status }) => `${name} ${status}`).join(", ")).toBe(
      "B same, Gone removed, C same, New new, Old removed, Older removed, A moved",
    );
    await tree.expect("B\nC\n  New\nD\nA");
    await tree.expect("Gone\nOld\n  Older", "trash");
    await tree.undo();
    expect(await tree.rows()).toEqual(before);
  });

  test("heeds a tree that refuses to delete a category with children", async () => {
    const tree = await plant(db, "A\n  B\nC", { restrictDelete: true });
    await expect(load(tree, "C", { mirror: true })).rejects.toMatchObject({ code: "has_children" });
  });

  test("turns any tree into any other, and back", async () => {
    const forest = fc
      .tuple(fc.shuffledSubarray([..."abcdefghij"], { minLength: 1 }), fc.infiniteStream(fc.nat()))
      .map(([codes, picks]) =>
        codes.map((code, i) => ({ code, parent: codes[(picks.next().value % (i + 2)) - 2] ?? "" })),
      );
    const fileOf = (rows) =>
      `code,name,parent\n${rows.map(({ code, parent }) => `${code},${code},${parent}`).join("\n")}`;
    const draw = (rows, under = "", indent = "") =>
      rows
        .filter(({ parent }) => parent === under)
        .map(({ code }) => `${indent}${code}\n${draw(rows, code, `${indent}  `)}`)
        .join("");
    await fc.assert(
      fc.asyncProperty(forest, forest, async (first, second) => {
        const tree = await planted(fileOf(first));
        const { applied } = await load(tree, fileOf(second), { mirror: true });
        await tree.expect(draw(second));
        expect(await load(tree, fileOf(second), { mirror: true })).toMatchObject({
          ...nothing,
          applied: false,
        });
        if (applied) await tree.undo();
        await tree.expect(draw(first));
      }),
      { seed: 6, numRuns: 25 },
    );
  });
});

describe("languages", () => {
  test("a file in another language translates, and names what the tree lacks", async () => {
    const tree = await planted("1 - Food\n2 - Food > Fruit");
    const report = await load(tree, "1 - Essen\n2 - Essen > Obst\n3 - Essen > Brot", { locale: "de" });
    expect(report).toMatchObject({ ...nothing, created: 1, updated: 2, added: { locales: ["de"] } });
    await tree.expect("Food\n  Fruit\n  Brot");
    expect((await tree.row("Fruit")).texts.de.slice(0, 2)).toEqual(["Obst", "obst"]);
    await tree.undo();
    expect((await getTree(context, tree.slug)).locales).toEqual(["en"]);
  });

  test("a new tree has the file's language as its default", async () => {
    await load({ context, slug: "laden" }, "Essen > Obst", { locale: "de" });
    expect(await getTree(context, "laden")).toMatchObject({ name: "Laden", locales: ["de"], size: 2 });
  });

  test("columns fill the languages that the tree has, and add the others", async () => {
    const tree = await planted("code;parent;label-en_US;label-de_CH;label-fr_FR\nf;;Food;Ässe;", {
      locales: ["en", "de"],
    });
    expect((await getTree(context, tree.slug)).locales).toEqual(["en", "de", "de-CH"]);
    expect(Object.keys((await tree.row("Food")).texts).sort()).toEqual(["de-CH", "en"]);
  });

  test("old addresses resolve in both languages after an import moves a branch, and moves it back", async () => {
    const file = (parent) => `code,parent,name,name:fr\na,,A,Af\nb,${parent},B,Bf\nc,b,C,Cf`;
    const tree = await planted(file("a"));
    const resolve = (path) =>
      viewTree(context, tree.slug, undefined, async (view) => (await resolveAddress(view, path))?.path);
    await load(tree, file(""));
    expect(await Promise.all(["a/b", "a/b/c", "af/bf/cf"].map(resolve))).toEqual(["b", "b/c", "b/c"]);
    await load(tree, file("a"));
    expect(await Promise.all(["b/c", "bf/cf", "a/b/c"].map(resolve))).toEqual(["a/b/c", "a/b/c", "a/b/c"]);
  });
});

describe("safety", () => {
  const exists = async (slug) => (await db.execute(sql`select from trees where slug = ${slug}`)).length > 0;

  test("neither a dry run nor a refused import leaves a tree", async () => {
    expect(await load({ context, slug: "ghost" }, "Food > Fruit", { dryRun: true })).toMatchObject({
      created: 2,
      applied: false,
    });
    await expect(load({ context, slug: "ghost" }, `Food\nFood > ${"x".repeat(300)}`)).rejects.toThrow(
      "Line 2",
    );
    expect(await exists("ghost")).toBe(false);
  });

  test("a preview's version guards the import", async () => {
    const tree = await plant(db, "Food");
    const { version } = await load(tree, "Tea", { dryRun: true, mirror: true });
    await tree.add("Toys");
    await expect(load(tree, "Tea", { mirror: true, ifVersion: version })).rejects.toMatchObject({
      code: "stale",
    });
    await tree.expect("Food\nToys");
  });

  test("two imports of one file at once add it once", async () => {
    const tree = await plant(db);
    await Promise.all([load(tree, "Food > Fruit"), load(tree, "Food > Fruit")]);
    await tree.expect("Food\n  Fruit");
  });

  test("a retry gets the first answer", async () => {
    const { slug } = await plant(db);
    const request = {
      slug,
      bytes: Buffer.from("Food > Fruit"),
      requestId: "once",
      options: { ifVersion: 0 },
    };
    await importFile(context, request);
    expect(await importFile(context, request)).toMatchObject({ created: 2, version: 1 });
  });

  test("an editor may import, but not create a tree or add a language", async () => {
    const tree = (await plant(db)).as(editor("Editor One"));
    expect((await load(tree, "Food > Fruit")).created).toBe(2);
    await expect(load(tree, "Essen", { locale: "de", dryRun: true })).rejects.toMatchObject({
      code: "forbidden",
    });
    await expect(load({ ...tree, slug: "another" }, "Food")).rejects.toMatchObject({ code: "not_found" });
    await expect(load(tree.as({ ...editor("Viewer One"), role: "viewer" }), "Tea")).rejects.toMatchObject({
      code: "forbidden",
    });
  });
});

describe("items", () => {
  const products = `
    SKU,Name,Price,Categories,External URL
    t1,Tee,5,"Wear > Tops, Sale",https://example.com/tee
    m1,Mug,3,"Home > Cups\\, mugs",
    t1-red,Red tee,5,,`;

  test("a product list brings items, their categories and links, and comes back unchanged", async () => {
    const tree = await plant(db, "Wear");
    const report = await load(tree, products);
    expect(report).toMatchObject({ created: 4, items: { created: 3, updated: 0, linked: 3, unlinked: 0 } });
    expect((await tree.rows()).map(({ name, items }) => [name, ...items].join(": "))).toEqual([
      "Wear",
      "Tops: Tee*",
      "Sale: Tee",
      "Home",
      "Cups, mugs: Mug*",
    ]);
    for (const file of [
      products,
      ...(await Promise.all(["csv", "xlsx", "json"].map((format) => save(tree, format, { items: true })))),
    ]) {
      const again = await load(tree, file, { mirror: true });
      expect(again).toMatchObject({ ...nothing, items: { created: 0, updated: 0, linked: 0, unlinked: 0 } });
    }
  });

  test("a mirror drops the links that the list lacks, and no category", async () => {
    const tree = await planted("sku,title,categories\nk1,Kettle,Home|Sale");
    const report = await load(tree, "sku,title,categories\nk1,Red kettle,Sale", { mirror: true });
    expect(report).toMatchObject({ ...nothing, items: { updated: 1, unlinked: 1 } });
    expect((await tree.rows()).map(({ items }) => items)).toEqual([[], ["Red kettle"]]);
  });

  test("a retry leaves alone an item that was edited since", async () => {
    const tree = await planted("sku,title,category\nr1,Rake,Home");
    const request = {
      slug: tree.slug,
      bytes: Buffer.from("sku,title,category\nr1,Old rake,Home"),
      requestId: "r",
    };
    const first = await importFile(tree.context, request);
    await load(tree, "sku,title,category\nr1,New rake,Home");
    expect(await importFile(tree.context, request)).toEqual(first);
    expect((await tree.row("Home")).items).toEqual(["New rake*"]);
  });

  test("a new title alone is stored, though the tree does not change", async () => {
    const tree = await planted("sku,title,category\np1,Pan,Home");
    expect((await load(tree, "sku,title,category\np1,Big pan,Home")).applied).toBe(false);
    expect((await tree.row("Home")).items).toEqual(["Big pan*"]);
  });
});
