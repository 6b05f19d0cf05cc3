import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { memorySource } from "@/components/widgets/source/memory";
import { testDatabase } from "@/db/testing";
import { fold } from "@/lib/model/fold";
import { names, pages, plantPublic } from "../read/testing/readers";

const { db } = await testDatabase();

const catalogue = `
Apparel & Accessories
  Clothing
    Shirts & Tops
    Wedding Dresses
    Dresses
    T-Shirts
  Shoe Accessories
  Shoes
    Athletic Shoes
Toys
  Doll Dresses
Animals & Pet Supplies
  Pet Supplies
Saxophone Cases
Mobile Phone Cases
Cases for Phones
Bekleidung
  Abendkleider
Length
  2 m
Cord length > 2 m
Phone Card Readers
Phones`;

const filler = Array.from({ length: 15_100 }, (_, index) => `  Part ${index}`).join("\n");
const small = await plantPublic(db, catalogue);
const large = await plantPublic(db, `Parts\n${filler}\n  Zinc\n    Part kit${catalogue}`);
const inMemory = async (tree) => {
  const rows = (await tree.rows()).map((row) => ({ ...row, synonyms: row.synonyms?.en }));
  const source = memorySource(rows);
  return async (text, { limit = 20 } = {}) => source.search(null, text, { limit });
};
const onServer = (tree) => (text, options) => tree.visitor.search(text, { typos: true, ...options });

describe.each([
  ["a small tree", onServer(small)],
  ["a large tree", onServer(large)],
  ["memory", await inMemory(small)],
])("in %s", (_, search) => {
  test.each([
    ["shirts and tops", ["Shirts & Tops"]],
    ["tops shirts", ["Shirts & Tops"]],
    ["clothing dresses", ["Dresses", "Wedding Dresses"]],
    ["dresses clothing", []],
    ["Apparel & Accessories > Shoe", ["Shoes", "Athletic Shoes", "Shoe Accessories"]],
    ["toys/doll", ["Doll Dresses"]],
    ["phone case", ["Mobile Phone Cases", "Cases for Phones", "Saxophone Cases"]],
    ["phone", ["Phones", "Phone Card Readers", "Cases for Phones", "Mobile Phone Cases", "Saxophone Cases"]],
    ["kleidung kleider", ["Abendkleider"]],
    ["dreses", ["Dresses", "Doll Dresses", "Wedding Dresses"]],
    ["saxohpone", ["Saxophone Cases"]],
    ["tshirts", ["T-Shirts", "Shirts & Tops"]],
    ["clothng dresses", ["Dresses", "Wedding Dresses"]],
    ["dol dreses", ["Doll Dresses"]],
    ["per supplies", ["Pet Supplies", "Animals & Pet Supplies"]],
    ["tays", ["Toys"]],
    ["xylophone", []],
  ])("%s", async (text, expected) => {
    expect(names(await search(text))).toEqual(expected);
  });

  test("a pasted path gives its category first, and a name that holds such a text too", async () => {
    expect(names(await search("Apparel & Accessories > Shoes"))[0]).toBe("Shoes");
    expect(names(await search("Animals & Pet Supplies › Pet Supplies"))[0]).toBe("Pet Supplies");
    expect(names(await search("length > 2 m"))).toEqual(["2 m", "Cord length > 2 m"]);
  });
});

test("near spellings are given only if asked for and nothing matches, are marked, and come in pages", async () => {
  expect(names(await small.visitor.search("dreses"))).toEqual([]);
  expect((await onServer(small)("acesories")).data[0]).toMatchObject({
    name: "Shoe Accessories",
    nearSpelling: true,
  });
  expect((await onServer(small)("shoes")).data.map((hit) => hit.nearSpelling)).toEqual([
    undefined,
    undefined,
  ]);
  expect(await pages((cursor) => onServer(small)("dreses", { limit: 2, cursor }))).toEqual([
    ["Dresses", "Doll Dresses"],
    ["Wedding Dresses"],
  ]);
});

test("a hidden category is no hit, no near spelling, and no reason to withhold one", async () => {
  const tree = await plantPublic(db, "Secret\n  Boats\nBoots");
  await tree.hide("Secret");
  expect(names(await onServer(tree)("boats"))).toEqual(["Boots"]);
  expect(names(await onServer(tree)("secret boats"))).toEqual([]);
});

test("a large tree gives every hit once, whichever of the words is the rare one", async () => {
  const all = (await pages((cursor) => large.visitor.search("art 14", { limit: 400, cursor }))).flat();
  expect(all.toSorted()).toEqual((filler.match(/Part \d*14\d*/g) ?? []).toSorted());
  expect(names(await large.visitor.search("zinc part"))).toEqual(["Part kit"]);
  expect(names(await large.visitor.search("parts kit"))).toEqual(["Part kit"]);
  expect((await large.visitor.search("parts part")).data).toHaveLength(20);
});

test("the server and memory agree on any text, and find every name that holds it", async () => {
  const word = fc.constantFrom(
    ..."tea teapot steam Teal pot spot & and Café case 茶 緑茶 t-shirt 100% cases".split(" "),
  );
  const phrase = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(" "));
  const categories = fc.sample(fc.tuple(phrase, fc.nat(3), fc.option(phrase, { freq: 2 })), {
    seed: 1,
    numRuns: 120,
  });
  let depth = -1;
  const outline = categories.map(
    ([name, wanted]) => "  ".repeat((depth = Math.min(depth + 1, wanted))) + name,
  );
  const tree = await plantPublic(db, `Top\n${outline.map((line) => `  ${line}`).join("\n")}`);
  const [top, ...rows] = await tree.rows();
  const edits = rows.map(({ id }, at) => ({ ids: [id], synonyms: [categories[at][2] ?? []].flat() }));
  await tree.run({ type: "updateMany", edits }, { type: "update", id: rows[5].id, code: "pot" });
  const stored = (await tree.rows()).map((row) => ({ ...row, synonyms: row.synonyms?.en }));
  const source = memorySource(stored);

  const part = fc.oneof(
    word,
    word.map((each) => each.slice(1)),
    fc.constantFrom(">", "te", "taepot", "caes", "s"),
  );
  const text = fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(" ").trim());
  const shown = ({ data }) => data.map(({ id, name, matchedSynonym }) => [id, name, matchedSynonym]);
  const property = fc.asyncProperty(text, fc.boolean(), async (typed, inBranch) => {
    const found = await onServer(tree)(typed, { limit: 200, root: inBranch ? "Top" : undefined });
    expect(shown(found)).toEqual(shown(source.search(inBranch ? top.id : null, typed, { limit: 200 })));
    const holders = rows.filter(({ name }) => typed && fold(name).includes(fold(typed).replace(/ +/g, " ")));
    expect(found.data.map(({ id }) => id)).toEqual(expect.arrayContaining(holders.map(({ id }) => id)));
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 200) });
});
