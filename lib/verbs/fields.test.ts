import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { listChildren } from "@/lib/categories/read/children";
import { measureFieldImpact } from "@/lib/categories/read/field-impact";
import { viewTree } from "@/lib/categories/read/view";
import { listChanges } from "@/lib/history/changes";
import { png } from "@/lib/images/testing/pictures";
import { load } from "@/lib/transfer/testing/transfer";
import { editor, plant, shop } from "./testing/plant";

const { db } = await testDatabase();

const title = { key: "title", label: "SEO title", type: "text" };
const translated = { ...title, translated: true };
const tax = { key: "tax", label: "Tax", type: "number", inherited: true };
const photo = { key: "photo", label: "Photo", type: "image" };

const plantWith = (...fields) => plant(db, shop, { locales: ["en", "de"], fields });
const inGerman = (fields, more = {}) => ({ locale: "de", fields, ...more });
const titles = async (tree, name, ...locales) =>
  Promise.all(locales.map(async (locale) => (await tree.read(name, locale)).fields.title));

describe("a translated field", () => {
  test("has a value in each language, and a marked fallback", async () => {
    const tree = await plantWith(translated);
    await tree.update("Tea", { fields: { title: "Buy tea" } });
    expect(await tree.read("Tea", "de")).toMatchObject({
      fields: { title: "Buy tea" },
      fallback: ["name", "slug", "fields.title"],
    });
    const { change } = await tree.update("Tea", inGerman({ title: "Tee kaufen" }));
    expect(change.summary).toBe("Changed the “SEO title” of Tea in German");
    expect(await titles(tree, "Tea", "en", "de", "de-AT", "fr")).toEqual([
      "Buy tea",
      "Tee kaufen",
      "Tee kaufen",
      "Buy tea",
    ]);
    expect((await tree.read("Tea", "de")).fallback).toEqual(["name", "slug"]);
    await expect(tree.update("Tea", { fields: { "title:de": "x" } })).rejects.toThrow("no field “title:de”");
  });

  test("is switched on and off with its values, those in the trash too", async () => {
    const tree = await plantWith(title);
    await tree.update("Tea", { fields: { title: "Buy tea" } });
    await tree.trash("Tea");
    await tree.configure({ fields: [translated] });
    expect((await listChanges(tree.context, tree.slug, { edits: true })).data[0].edits.count).toBe(0);
    await tree.restore("Tea");
    await tree.update("Tea", inGerman({ title: "Tee kaufen" }));
    await tree.update("Apple", inGerman({ title: "Äpfel kaufen" }));

    expect(await measureFieldImpact(tree.context, tree.slug, { fields: [title] })).toEqual([
      { key: "title", converted: 0, cleared: 1, choices: [] },
    ]);
    await tree.configure({ fields: [title] });
    expect(await titles(tree, "Tea", "en", "de")).toEqual(["Buy tea", "Buy tea"]);
    expect(await titles(tree, "Apple", "en")).toEqual(["Äpfel kaufen"]);
    await tree.undo();
    expect(await titles(tree, "Tea", "en", "de")).toEqual(["Buy tea", "Tee kaufen"]);
  });

  test("follows its languages when they are removed, relabelled, or made the default", async () => {
    const tree = await plant(db, "Tea", { locales: ["en", "de"], fields: [translated] });
    await tree.update("Tea", { fields: { title: "English" } });
    await tree.update("Tea", inGerman({ title: "German" }, { name: "Tea" }));
    await tree.configure({ locales: ["de", "en"] });
    expect(await titles(tree, "Tea", undefined, "en")).toEqual(["German", "English"]);
    await tree.configure({ locales: ["de"] });
    await tree.configure({ locales: ["nl"] });
    expect((await tree.row("Tea")).fields).toEqual({ "title:nl": "German" });
    await tree.undo();
    await tree.undo();
    expect(await titles(tree, "Tea", "de", "en")).toEqual(["German", "English"]);
  });

  test("keeps the choices of every language in step with a renamed one", async () => {
    const season = { key: "title", label: "Season", type: "choice", choices: ["Fall"], translated: true };
    const tree = await plantWith(season);
    await tree.update("Tea", inGerman({ title: "Fall" }));
    await tree.configure({ fields: [{ ...season, choices: ["Autumn"] }] });
    expect(await titles(tree, "Tea", "en", "de")).toEqual([undefined, "Autumn"]);
  });

  test("is in conflict only within one language", async () => {
    const tree = await plantWith(translated);
    const [one, two] = [tree.as(editor("One")), tree.as(editor("Two"))];
    await one.update("Tea", { fields: { title: "Buy tea" } });
    const { version } = await two.update(
      "Tea",
      inGerman({ title: "Tee" }, { expected: { fields: { title: "Buy tea" } } }),
    );
    await one.update("Tea", { fields: { title: "Tea" }, expected: { fields: { title: "Buy tea" } } });
    await expect(
      one.update("Tea", inGerman({ title: "Chai" }, { expected: { fields: { title: null } } })),
    ).rejects.toMatchObject({
      code: "conflict",
      field: "fields.title",
    });
    await two.undo(version);
    expect(await titles(tree, "Tea", "en", "de")).toEqual(["Tea", "Tea"]);
  });

  test("keeps an undo from losing or misplacing a colleague's translation", async () => {
    const tree = await plant(db, shop, { fields: [title] });
    const early = await tree.update("Tea", { fields: { title: "Buy tea" } });
    await tree.update("Tea", { fields: { title: null } });
    const switched = await tree.configure({ fields: [translated] });
    const german = await tree.configure({ locales: ["en", "de"] });
    await tree.as(editor("Two")).update("Apple", inGerman({ title: "Äpfel" }));
    for (const { version } of [switched, german])
      await expect(tree.undo(version)).rejects.toThrow("by Two is in the way");
    await expect(tree.undo(early.version + 1)).rejects.toThrow("Changed the field SEO title");
  });

  test("is copied to a tree that has it untranslated only if the loss is agreed to", async () => {
    const [from, to] = [await plantWith(translated), await plantWith(title)];
    await from.update("Tea", { fields: { title: "Buy tea" } });
    await from.update("Tea", inGerman({ title: "Tee kaufen" }, { name: "Tee" }));
    await from.update("Tea", { name: "Green tea" });
    const copy = { type: "copy", from: from.slug, ids: [await from.id("Green tea")] };
    await expect(to.run(copy)).rejects.toThrow("no place for the German values of “SEO title”");
    await to.run({ ...copy, leaveOut: true });
    expect(await titles(to, "Green tea", "de")).toEqual(["Buy tea"]);

    const empty = await plant(db);
    await empty.run(copy);
    expect(await titles(empty, "Green tea", "en", "de")).toEqual(["Buy tea", "Tee kaufen"]);
  });
});

describe("an inherited field", () => {
  test("takes the nearest ancestor's value, also after a move, which stores none", async () => {
    const tree = await plantWith(tax);
    await tree.update("Food", { fields: { tax: 7 } });
    await tree.update("Drinks", { fields: { tax: 19 } });
    expect(await tree.read("Lemon")).toMatchObject({
      fields: { tax: 7 },
      inherited: { tax: await tree.id("Food") },
    });
    await tree.update("Citrus", { fields: { tax: 0 }, expected: { fields: { tax: 7 } } });
    expect((await tree.read("Lemon")).fields).toEqual({ tax: 0 });
    expect(await tree.read("Citrus")).not.toHaveProperty("inherited");
    await tree.update("Citrus", { fields: { tax: null } });
    await tree.move("Fruit", { lastChildOf: "Tea" });

    const citrus = await tree.id("Citrus");
    const { data } = await viewTree(tree.context, tree.slug, undefined, (view) => listChildren(view, citrus));
    expect(data.map(({ fields }) => fields)).toEqual([{ tax: 19 }, { tax: 19 }]);
    expect((await tree.row("Lemon")).fields).toEqual({});
  });

  test("prefers the category's own fallback to an ancestor's translation", async () => {
    const tree = await plantWith({ ...translated, inherited: true });
    await tree.update("Food", inGerman({ title: "Essen" }));
    await tree.update("Citrus", { fields: { title: "Citrus" } });
    expect(await titles(tree, "Apple", "en", "de")).toEqual([undefined, "Essen"]);
    expect(await tree.read("Lemon", "de")).toMatchObject({
      fields: { title: "Citrus" },
      fallback: expect.arrayContaining(["fields.title"]),
    });
  });

  test("brings an image's alt text along, and never another image's", async () => {
    const tree = await plantWith({ ...photo, inherited: true });
    const [red, green] = [await tree.upload(png("red")), await tree.upload(png("green"))];
    await tree.update("Food", { fields: { photo: red, "photo.alt": "Red" } });
    await tree.update("Citrus", { fields: { photo: green } });
    expect((await tree.read("Apple")).fields).toEqual({ photo: red, "photo.alt": "Red" });
    expect((await tree.read("Lemon")).fields).toEqual({ photo: green });

    await tree.update("Citrus", inGerman({ "photo.alt": "Grün" }));
    await tree.update("Citrus", { fields: { photo: null } });
    expect((await tree.read("Lemon", "de")).fields).toEqual({ photo: red, "photo.alt": "Red" });
    await tree.undo();
    expect((await tree.read("Lemon", "de")).fields).toEqual({ photo: green, "photo.alt": "Grün" });
  });

  test("counts against the size of a page each time that it is repeated", async () => {
    const children = Array.from({ length: 600 }, (_, index) => `  Child ${index}`).join("\n");
    const tree = await plant(db, `Top\n${children}`, { fields: [{ ...title, inherited: true }] });
    await tree.update("Top", { fields: { title: "x".repeat(20_000) } });
    const top = await tree.id("Top");
    const page = (cursor?) =>
      viewTree(tree.context, tree.slug, undefined, (view) =>
        listChildren(view, top, { limit: 5_000, cursor }),
      );
    const first = await page();
    expect(JSON.stringify(first).length).toBeLessThan(8.5 * 2 ** 20);
    expect(first.data.length + (await page(first.next)).data.length).toBe(600);
  });
});

describe("an alt text", () => {
  test("keeps an undo from taking its image away, and does not come back without it", async () => {
    const tree = await plantWith(photo);
    const two = tree.as(editor("Two"));
    await tree.update("Tea", { fields: { photo: await tree.upload(png("red")) } });
    await two.update("Tea", inGerman({ "photo.alt": "Rot" }));
    await expect(tree.undo()).rejects.toThrow("by Two is in the way");
    await tree.update("Tea", inGerman({ "photo.alt": null }));
    await two.update("Tea", { fields: { photo: null } });
    await expect(tree.undo()).rejects.toThrow("by Two is in the way");
  });

  test("stays with its own language's image", async () => {
    const tree = await plantWith({ ...photo, translated: true });
    const [red, green] = [await tree.upload(png("red")), await tree.upload(png("green"))];
    await tree.update("Tea", { fields: { photo: red, "photo.alt": "Red" } });
    await tree.update("Tea", inGerman({ photo: green }));
    expect((await tree.read("Tea", "de")).fields).toEqual({ photo: green });
    await tree.update("Tea", inGerman({ "photo.alt": "Grün" }));
    await tree.configure({ fields: [photo] });
    expect((await tree.read("Tea", "de")).fields).toEqual({ photo: red, "photo.alt": "Red" });
  });
});

test("a value for all languages is copied into the default language of a tree that translates it", async () => {
  const [from, to] = [await plantWith(title), await plant(db, "", { locales: ["de"], fields: [translated] })];
  await from.update("Tea", { fields: { title: "Chai" } });
  await to.run({ type: "copy", from: from.slug, ids: [await from.id("Tea")] });
  expect(await titles(to, "Tea", "de", "en")).toEqual(["Chai", "Chai"]);
});

test("the history shows values that an import swaps between two languages", async () => {
  const tree = await plant(db, "Tea", { locales: ["en", "de"], fields: [translated] });
  await load(tree, "path,SEO title (English),SEO title (German)\nTea,Tee,Chai");
  await load(tree, "path,SEO title (English),SEO title (German)\nTea,Chai,Tee");
  const [{ edits }] = (await listChanges(tree.context, tree.slug, { edits: true })).data;
  expect(edits.first).toMatchObject([
    { locale: "en", from: "Tee", to: "Chai" },
    { locale: "de", from: "Chai", to: "Tee" },
  ]);
});

test("the history gives old and new values, until their category is erased", async () => {
  const tree = await plantWith(translated);
  await tree.update("Tea", inGerman({ title: "Tee" }));
  await tree.update("Tea", inGerman({ title: "Chai" }, { synonyms: ["Aufguss"], code: "T" }));
  const category = { id: await tree.id("Tea"), name: "Tea" };
  const edits = async () =>
    (await listChanges(tree.context, tree.slug, { edits: true })).data.map((each) => each.edits);
  const first = [
    { category, key: "synonyms", locale: "de", from: null, to: ["Aufguss"] },
    { category, key: "code", locale: null, from: null, to: "T" },
    { category, key: "fields.title", locale: "de", from: "Tee", to: "Chai" },
  ];
  expect((await edits())[0]).toEqual({ first, count: 3 });
  await tree.undo();
  expect((await edits())[0].first[2]).toMatchObject({ from: "Chai", to: "Tee" });
  await tree.trash("Tea");
  await tree.run({ type: "emptyTrash" });
  expect(JSON.stringify(await edits())).not.toMatch(/Chai|Aufguss/);
});
