import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { shop } from "@/lib/verbs/testing/plant";
import { languagesFor } from "./languages";
import { names, pages, plantPublic } from "./testing/readers";

const { db } = await testDatabase();

test.each([
  [["en", "de"], undefined, "en", ["en"]],
  [["en", "de", "de-CH"], "de-CH", "de-CH", ["de-CH", "de", "en"]],
  [["en", "de"], "de-CH", "de", ["de", "en"]],
  [["en", "de-DE"], "de", "de-DE", ["de-DE", "en"]],
  [["en", "de"], "fr", undefined, ["en"]],
])("a tree in %j serves %s by %s", (offered, asked, chosen, chain) => {
  expect(languagesFor(offered, asked)).toEqual({ chosen, chain });
});

test("after a move made in English, the German breadcrumb is complete, falling back a segment at a time", async () => {
  const tree = await plantPublic(db, shop, { locales: ["en", "de"] });
  await tree.update("Drinks", { locale: "de", name: "Getränke" });
  await tree.update("Lemon", { locale: "de", name: "Zitrone" });
  await tree.move("Citrus", { lastChildOf: "Drinks" });

  const lemon = await tree.visitor.category("Lemon", "de");
  expect([...lemon.ancestors, lemon]).toMatchObject([
    { name: "Getränke", fallback: [] },
    { name: "Citrus", fallback: ["name", "slug"] },
    { name: "Zitrone", fallback: [] },
  ]);
  expect(lemon.path).toBe("getraenke/citrus/zitrone");
});

test("each text falls back by itself, through the wider language", async () => {
  const tree = await plantPublic(db, "Carrot", { locales: ["en", "de", "de-CH"] });
  await tree.update("Carrot", { description: "A root" });
  await tree.update("Carrot", { locale: "de", name: "Karotte" });
  await tree.update("Carrot", { locale: "de-CH", slug: "rueebli" });
  expect(await tree.member.category("Carrot", "de-CH")).toMatchObject({
    name: "Karotte",
    slug: "rueebli",
    description: "A root",
    fallback: ["name", "description"],
  });
});

test("members can list what is untranslated", async () => {
  const tree = await plantPublic(db, shop, { locales: ["en", "de"] });
  for (const name of ["Food", "Apple", "Lemon", "Lime"])
    await tree.update(name, { locale: "de", name: `Das ${name}` });
  await tree.update("Tea", { locale: "de", description: "Ohne Namen" });
  await tree.trash("Vegetables");

  expect(await pages((cursor) => tree.member.untranslated("de", { limit: 3, cursor }))).toEqual([
    ["Fruit", "Citrus", "Drinks"],
    ["Tea"],
  ]);
  expect(names(await tree.member.untranslated("en"))).toEqual([]);
  await expect(tree.member.untranslated("fr")).rejects.toThrow("This tree's languages are en, de");
  await expect(tree.visitor.untranslated("de")).rejects.toMatchObject({ code: "forbidden" });
});
