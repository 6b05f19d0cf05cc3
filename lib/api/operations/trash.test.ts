import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { caller } from "../testing/caller";

const { db } = await testDatabase();
const viewer = await caller(db, "viewer");

const outline = `
  Food
    Fruit
      Apple
      Pear
      Plum
    Bread
  Drinks`;
const names = (categories) => categories.map(({ name }) => name);

test("a deleted branch is read a level at a time, with codes, hidden marks and items", async () => {
  const tree = await plant(db, outline);
  await tree.update("Fruit", { code: "F", visible: false });
  await tree.item("Salad", "Fruit", "Apple");
  await tree.item("Cider", "Apple");
  await tree.trash(["Food", "Drinks"]);
  const client = viewer.client.tree(tree.slug);
  const [food, fruit, bread] = await Promise.all(["Food", "Fruit", "Bread"].map(tree.id));

  expect((await client.trashedChildren(food)).data).toEqual([
    { id: fruit, name: "Fruit", code: "F", visible: false, childrenCount: 3, items: 1 },
    { id: bread, name: "Bread", code: null, visible: true, childrenCount: 0, items: 0 },
  ]);
  expect(await client.trashedChildren(bread)).toEqual({ data: [] });
  expect(names(await client.trashedPath(await tree.id("Pear")))).toEqual(["Food", "Fruit", "Pear"]);
  expect((await client.trashed({ id: food })).data).toMatchObject([
    { name: "Food", categories: 6, items: 2 },
  ]);
});

test("a cursor keeps its place while more is deleted, and belongs to one list", async () => {
  const tree = await plant(db, outline);
  await tree.trash("Food");
  const client = viewer.client.tree(tree.slug);
  const fruit = await tree.id("Fruit");

  const { data, next: cursor } = await client.trashedChildren(fruit, { limit: 2 });
  await tree.trash("Drinks");
  const rest = await client.trashedChildren(fruit, { limit: 2, cursor });
  expect(names([...data, ...rest.data])).toEqual(["Apple", "Pear", "Plum"]);
  expect(rest.next).toBeUndefined();
  await expect(client.trashedChildren(await tree.id("Food"), { cursor })).rejects.toThrow("not a cursor");
  await expect(client.trashedChildren(fruit, { cursor: "?" })).rejects.toThrow("A cursor is");
});

test.each(["children", "path"])("%s is for members, and only of this tree's trash", async (read) => {
  const [tree, other] = [await plant(db, outline, { public: true }), await plant(db, "Other")];
  await tree.trash("Fruit");
  await tree.run({ type: "merge", id: "Bread", into: "Drinks" });
  const status = async ({ call }, { slug }, name) =>
    (await call(`GET /trees/${slug}/trash/${await tree.id(name)}/${read}`)).status;

  expect(await status(viewer, tree, "Fruit")).toBe(200);
  expect(await status(await caller(db, null), tree, "Fruit")).toBe(401);
  expect(await status(await caller(db, "editor", [other.slug]), tree, "Fruit")).toBe(403);
  expect(await status(viewer, other, "Fruit")).toBe(404);
  for (const name of ["Food", "Bread"]) expect(await status(viewer, tree, name)).toBe(404);
});

test("an answer and its ETag last only until the next change", async () => {
  const tree = await plant(db, outline);
  const itemId = await tree.item("Cider", "Apple");
  await tree.trash("Fruit");
  const line = `GET /trees/${tree.slug}/trash/${await tree.id("Fruit")}/children`;
  const known = { "if-none-match": (await viewer.call(line)).headers.etag };

  expect((await viewer.call(line, undefined, known)).status).toBe(304);
  await tree.run({ type: "link", detach: [{ itemId, categoryId: "Apple" }] });
  expect((await viewer.call(line, undefined, known)).data[0]).toMatchObject({ name: "Apple", items: 0 });
  await tree.run({ type: "emptyTrash" });
  expect((await viewer.call(line)).status).toBe(404);
});
