import { expect, test } from "vitest";
import { memorySource } from "@/components/widgets/source/memory";
import { testDatabase } from "@/db/testing";
import { nobody } from "@/lib/auth/actor";
import { plant } from "@/lib/verbs/testing/plant";
import { listBranch } from "./branch";
import { searchCategories } from "../search/search";
import { viewTree } from "./view";

const { db } = await testDatabase();

const told = ({ data }) =>
  data.map(({ name, matchedSynonym }) => (matchedSynonym ? `${name} (${matchedSynonym})` : name));
const search = async (tree, text, { locale, ...options } = {}) =>
  told(
    await viewTree({ db, actor: nobody }, tree.slug, locale, (view) => searchCategories(view, text, options)),
  );

async function furniture() {
  const outline = "Home\n  Bed sofas\n  Futons\n  Daybeds\n  Sofa covers\n  Couches\n  Sofa";
  const tree = await plant(db, outline, { public: true, locales: ["en", "de"] });
  await tree.update("Couches", { synonyms: ["Sofas for two", " Sofa ", "Settee", "Sofa"] });
  await tree.update("Daybeds", { synonyms: ["Sofa beds"] });
  await tree.update("Futons", { synonyms: ["Floor sofa"] });
  await tree.update("Futons", { locale: "de", synonyms: ["Schlafmöbel", "布団"] });
  return tree;
}

test("a search finds synonyms among the names and says which, on the server and in memory", async () => {
  const tree = await furniture();
  const hits = [
    "Sofa",
    "Couches (Sofa)",
    "Sofa covers",
    "Daybeds (Sofa beds)",
    "Bed sofas",
    "Futons (Floor sofa)",
  ];
  expect(await search(tree, "SOFA")).toEqual(hits);
  expect(await search(tree, "sofa", { root: await tree.id("Home") })).toEqual(hits);
  const { data } = await viewTree(tree.context, tree.slug, undefined, (view) => listBranch(view, null));
  expect(told(memorySource(data).search(null, "sofa", { limit: 10 }))).toEqual(hits);
  expect((await tree.read("Couches")).synonyms).toEqual(["Sofas for two", "Sofa", "Settee"]);
});

test("rows in memory whose synonyms are no list of texts are searched by name", () => {
  const rows = ["sofa", { en: ["sofa"] }, [{ text: "sofa" }], null].map((synonyms, id) => ({
    id,
    name: "Couch",
    synonyms,
  }));
  const hits = (text) => told(memorySource(rows).search(null, text, { limit: 10 }));
  expect([hits("s"), hits("couch").length]).toEqual([[], 4]);
});

test("a language is searched by its own synonyms and the default's, and a hidden category by none", async () => {
  const tree = await furniture();
  expect(await search(tree, "mobel")).toEqual([]);
  expect(await search(tree, "mobel", { locale: "de" })).toEqual(["Futons (Schlafmöbel)"]);
  expect(await search(tree, "団", { locale: "de" })).toEqual(["Futons (布団)"]);
  expect(await search(tree, "settee", { locale: "de" })).toEqual(["Couches (Settee)"]);
  expect(await tree.read("Couches", "de")).not.toHaveProperty("synonyms");
  await tree.update("Couches", { visible: false });
  expect(await search(tree, "settee")).toEqual([]);
});

test("synonyms go along with a copy, a merge and a relabelling, and leave with an erasing", async () => {
  const tree = await furniture();
  await tree.run({ type: "merge", id: "Couches", into: "Daybeds" });
  await tree.run({ type: "copy", ids: ["Daybeds"] });
  await tree.configure({ locales: ["fr", "de"] });
  expect(await search(tree, "settee")).toEqual(["Daybeds (Settee)", "Daybeds (Settee)"]);
  await tree.trash("Daybeds");
  await tree.run({ type: "emptyTrash" });
  await tree.prune();
  expect(await search(tree, "settee")).toHaveLength(1);
  await tree.check();
});

test("a merge publishes no hidden category's synonyms, and tells of those that have no room", async () => {
  const tree = await furniture();
  await tree.update("Couches", { visible: false });
  await tree.run({ type: "merge", id: "Couches", into: "Sofa" });
  expect(await search(tree, "settee")).toEqual([]);
  await tree.update("Sofa", { synonyms: Array.from({ length: 100 }, (_, index) => `Word ${index}`) });
  const { change } = await tree.run({ type: "merge", id: "Futons", into: "Sofa" });
  expect(change.summary).toBe("Merged Futons into Sofa, leaving out 1 synonym");
});

test("of two people who edit the synonyms, the second is told", async () => {
  const tree = await furniture();
  await tree.update("Sofa", { synonyms: ["Divan"], expected: { synonyms: [] } });
  await expect(tree.update("Sofa", { synonyms: ["Ottoman"], expected: { synonyms: [] } })).rejects.toThrow(
    "has just changed the synonyms of Sofa",
  );
  await tree.update("Sofa", { synonyms: [], expected: { synonyms: ["Divan"] } });
  expect(await search(tree, "divan")).toEqual([]);
});
