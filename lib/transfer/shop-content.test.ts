import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { commandLine } from "@/lib/auth/actor";
import { listBranch } from "@/lib/categories/read/branch";
import { viewTree } from "@/lib/categories/read/view";
import { readImage } from "@/lib/images/read";
import { png } from "@/lib/images/testing/pictures";
import { digestOf } from "@/lib/model/image-url";
import { shopFields } from "@/lib/model/shop-fields";
import { getTree } from "@/lib/trees/read";
import { plant } from "@/lib/verbs/testing/plant";
import { importFile } from "./import";
import { load, nothing, save } from "./testing/transfer";

const [{ db }, elsewhere] = await Promise.all([testDatabase(), testDatabase()]);

const fields = [
  ...shopFields,
  { key: "tax", label: "Tax [%]", type: "choice", choices: ["7", "19"], inherited: true },
  { key: "banner", label: "Banner", type: "image", translated: true, inherited: true },
  { key: "synonyms", label: "Synonyms", type: "text" },
];
const tree = await plant(db, "Möbel\n  Sofas\n  Tische", {
  locales: ["de", "en", "pt-BR"],
  fields,
  keepSlugs: true,
});
const image = await tree.upload(png("red", 400, 300));
await tree.update("Möbel", {
  synonyms: ["Tische, Stühle"],
  fields: {
    image,
    "image.alt": "Rot",
    long_text: "    code\n\n- =eins  \n- zwei\n",
    tax: "19",
    synonyms: "a | b",
  },
});
await tree.update("Möbel", {
  locale: "en",
  synonyms: ["=A|B", "NULL", "c\\d"],
  fields: { seo_title: "Furniture", banner: image },
});
await tree.update("Sofas", { visible: false, synonyms: ["NULL"] });
await tree.update("Tische", { locale: "pt-BR", fields: { seo_title: "Mesas", "image.alt": "Mesa" } });

const contentOf = async ({ context, slug }, keys?) => {
  const read = async (locale) =>
    (await viewTree(context, slug, locale, (view) => listBranch(view, null))).data.map(
      ({ id: _, parentId: __, inherited, ...category }) =>
        keys ? keys.map((key) => category[key]) : { ...category, inherited: Object.keys(inherited ?? {}) },
    );
  return Promise.all(["de", "en", "pt-BR"].map(read));
};

async function copyTo(database, format, options?) {
  const copy = { context: { db: database, actor: commandLine }, slug: `copy-${crypto.randomUUID()}` };
  const report = await importFile(copy.context, {
    slug: copy.slug,
    bytes: await save(tree, format, options),
  });
  return { ...copy, report };
}

describe.each(["json", "csv", "xlsx", "nested-set"])("%s", (format) => {
  test("comes back with no change, and makes the same tree anew", async () => {
    const again = await importFile(tree.context, {
      slug: tree.slug,
      bytes: await save(tree, format),
      options: { mirror: true },
    });
    expect(again).toMatchObject({ ...nothing, applied: false });
    const copy = await copyTo(db, format);
    expect(await contentOf(copy)).toEqual(await contentOf(tree));
    expect(await getTree(copy.context, copy.slug)).toMatchObject({ fields, locales: ["de", "en", "pt-BR"] });
  });

  test("takes later values and synonyms back", async () => {
    const [bytes, copy] = [await save(tree, format), await copyTo(db, format)];
    await load(copy, "path,synonyms:en,seo_title:en,tax\nMöbel > Tische,Desks,Buy tables,7");
    expect(await contentOf(copy)).not.toEqual(await contentOf(tree));
    expect(await importFile(copy.context, { slug: copy.slug, bytes })).toMatchObject({ updated: 1 });
    expect(await contentOf(copy)).toEqual(await contentOf(tree));
  });
});

test("on another server, a table says which images are missing, and JSON brings them", async () => {
  for (const [format, options] of [["csv"], ["json", { images: false }]]) {
    const { report } = await copyTo(elsewhere.db, format, options);
    expect(report.warnings.map(({ message }) => message).sort()).toEqual(
      ["Banner", "Image"].map((label) =>
        expect.stringContaining(`no image on this server, so ${label} was not set`),
      ),
    );
  }
  const copy = await copyTo(elsewhere.db, "json");
  expect(await contentOf(copy)).toEqual(await contentOf(tree));
  expect((await getTree(copy.context, copy.slug)).keepSlugs).toBe(true);
  for (const width of [160, undefined])
    expect(await readImage(copy.context, digestOf(image), width)).toEqual(
      await readImage(tree.context, digestOf(image), width),
    );

  const damaged = (await save(tree, "json")).toString().replace('":["iVBOR', '":["AAAAA');
  await expect(load(copy, damaged)).rejects.toThrow(/The image .* is damaged/);
});

test("SKOS carries synonyms, and keeps a hidden category hidden", async () => {
  expect((await save(tree, "skos")).toString()).toContain('skos:altLabel "Tische, Stühle"@de');
  const copy = await plant(db, "", { locales: ["de"] });
  await load(copy, (await save(tree, "skos")).toString());
  const keys = ["name", "visible", "synonyms"];
  expect((await contentOf(copy, keys)).slice(0, 2)).toEqual((await contentOf(tree, keys)).slice(0, 2));
  expect(await load(tree, (await save(tree, "skos")).toString())).toMatchObject({ applied: false });
});

test("other people's files give synonyms and translated values", async () => {
  const own = await plant(db, "", { locales: ["en", "de"], fields: shopFields });
  const { warnings } = await load(
    own,
    `code,name,Synonyms,SEO title (German),seo_title_en,Image,Image alt text
    S,Sofas,"Couch; Settee, ${"x".repeat(256)}",Sofas kaufen,Buy sofas,https://example.com/sofa.jpg,A sofa`,
  );
  expect(await own.read("Sofas")).toMatchObject({
    synonyms: ["Couch", "Settee"],
    fields: { seo_title: "Buy sofas" },
  });
  expect((await own.read("Sofas", "de")).fields).toEqual({ seo_title: "Sofas kaufen" });
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining("1 synonym had to be left out"),
    expect.stringContaining("An import fetches no images"),
  ]);

  await load(own, "code,SEO title\nS,Sofas günstig", { locale: "de" });
  await load(own, JSON.stringify([{ code: "S", synonyms: ["Two, three seats"] }]));
  expect(await own.read("Sofas")).toMatchObject({
    synonyms: ["Two, three seats"],
    fields: { seo_title: "Buy sofas" },
  });
  expect((await own.read("Sofas", "de")).fields).toEqual({ seo_title: "Sofas günstig" });
  await load(
    own,
    `@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
    <S> a skos:Concept ; skos:prefLabel "Sofas"@en ; xl:altLabel [ xl:literalForm "Couch"@de ] ; skos:altLabel "Diwan"@de .`,
  );
  expect((await own.read("Sofas", "de")).synonyms).toEqual(["Diwan", "Couch"]);
});

test("a translation is not written over a field that has none, and a tree's own “Synonyms” field keeps its column", async () => {
  const own = await plant(db, "Sofas", {
    locales: ["en", "de"],
    fields: [{ key: "also", label: "Synonyms", type: "text" }],
  });
  const { warnings } = await load(own, "path,Synonyms,Synonyms [also:de: text]\nSofas,Couch,Diwan");
  expect(warnings).toMatchObject([{ message: expect.stringContaining("is not translated in this tree") }]);
  expect(await own.row("Sofas")).toMatchObject({ fields: { also: "Couch" }, synonyms: null });
});
