import { expect, test } from "vitest";
import { read } from "../testing/files";

const json = (value) => read(JSON.stringify(value));
const [food, fruit, apple] = ["Food", "Fruit", "Apple"].map((name, i) => ({ id: i + 1, name }));
const flat = [
  { ...food, parent_id: null },
  { ...fruit, parent_id: 1 },
  { ...apple, parent_id: 2 },
];
const brands = [{ id: 9, name: "Acme" }];
const edges = (node) => ({ edges: [{ node }] });

test.each(
  Object.entries({
    "other records beside children": [{ ...food, brands, children: [{ ...fruit, children: [apple] }] }],
    "other records beside a parent": flat.map((row) => ({ ...row, brands })),
    "a parent with a type": [
      food,
      { ...fruit, parent: { typeId: "category", id: 1 } },
      { ...apple, parent: { typeId: "category", id: 2 } },
    ],
    "flat rows in a named document": { name: "Shop", items: flat },
    "parents, and mentions of children": [
      { ...flat[0], children: [fruit] },
      { ...flat[1], children: [apple] },
      flat[2],
    ],
    "mentions of children, in any order": [
      { ...fruit, children: [apple] },
      { ...food, children: [fruit] },
      apple,
    ],
    "a list for each level": { mainCategories: [food], subCategories: flat.slice(1) },
    "a root above its categories": { ...food, categories: [{ ...fruit, categories: [apple] }] },
    "names as keys, with a key for children": {
      Food: { subcategories: { Fruit: { subcategories: ["Apple"] } } },
    },
    "another key for the name at each level": [
      { category: "Food", subcategories: [{ subCategoryName: "Fruit", items: ["Apple"] }] },
    ],
    "names as children, beside ids": [{ ...food, children: [{ ...fruit, children: ["Apple"] }] }],
    "an embedded page": { _links: { self: { href: "/" } }, _embedded: { items: flat } },
    "edges and nodes": {
      data: { categories: edges({ ...food, children: edges({ ...fruit, children: edges(apple) }) }) },
    },
    "records in envelopes": { data: food, children: [{ data: fruit, children: [{ data: apple }] }] },
    "paths beside errors": { errors: ["none"], data: ["Food", "Food > Fruit > Apple"] },
    "a database dump": [{ type: "header" }, { type: "table", name: "categories", data: flat }],
    "texts by the number of a language": flat.map(({ name, ...row }) => ({
      ...row,
      descriptions: [{ language_id: 1, name }],
    })),
  }),
)("%s", async (_, value) => expect((await json(value)).tree).toBe("Food (Fruit (Apple))"));

test("keys above lists are categories, even one called data", async () => {
  expect((await json({ Men: [food], Women: [fruit] })).tree).toBe("Men (Food), Women (Fruit)");
  expect((await json({ data: ["SIM"], books: ["Novels"] })).tree).toBe("data (SIM), books (Novels)");
});

test("what stands beside the categories is named", async () => {
  expect((await json({ categories: flat, brands })).warnings).toEqual(['Keys not used: "brands"']);
});

test("a root that is listed again further down stays a root", async () => {
  const { tree, warnings } = await json([apple, { ...food, children: [fruit, apple] }]);
  expect(tree).toBe("Apple, Food (Fruit)");
  expect(warnings).toEqual(['1: "Apple" is listed again. Its place on line 1 was used']);
});

test.each([
  { labels: { en: "Food", de: "Essen" } },
  {
    names: [
      { locale: "en", name: "Food" },
      { locale: "de", name: "Essen" },
    ],
  },
])("%j holds translations", async (texts) => {
  const { contents } = await json([{ code: "f", ...texts }]);
  expect(contents).toEqual([{ code: "f", texts: { en: { name: "Food" }, de: { name: "Essen" } } }]);
});

test("languages that are only numbered get columns, which the user can give a language", async () => {
  const descriptions = [
    { language_id: 1, name: "Food" },
    { language_id: 2, name: "Essen" },
  ];
  const file = JSON.stringify([{ id: 1, descriptions }]);
  expect((await read(file)).warnings).toEqual(['Columns not used: "name (language 2)"']);
  const { contents } = await read(file, { column: ["name (language 2)=name:de"] });
  expect(contents[0].texts).toEqual({ en: { name: "Food" }, de: { name: "Essen" } });
});
