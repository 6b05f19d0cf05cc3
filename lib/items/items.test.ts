import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { commandLine, nobody } from "@/lib/auth/actor";
import { listChanges } from "@/lib/history/changes";
import { getTree } from "@/lib/trees/read";
import { editor, plant, shop } from "@/lib/verbs/testing/plant";
import { countItems } from "./count";
import { createItem } from "./create";
import { deleteItems } from "./delete";
import { getItem } from "./get";
import { listItems } from "./list";
import { putItems } from "./put";
import { updateItem } from "./update";

const { db } = await testDatabase();
const admin = { db, actor: commandLine };

const at = async (tree, name, main?) => ({ tree: tree.slug, categoryId: await tree.id(name), main });
const placesOf = (item) => item.links.map((l) => [...l.ancestors, l.name].join(" > ") + (l.main ? "*" : ""));
const latest = async (tree) => (await listChanges(admin, tree.slug)).data[0];
const limitedTo = async (tree) => ({
  db,
  actor: { ...editor("Limited"), treeIds: [(await getTree(admin, tree.slug)).id] },
});
const twoTrees = async () => [await plant(db, shop), await plant(db, "Summer\nWinter", { name: "Seasons" })];

test("a new item is linked in several trees, with a change in each", async () => {
  const [food, seasons] = await twoTrees();
  const links = [await at(seasons, "Summer"), await at(food, "Tea"), await at(food, "Lemon", true)];
  const item = await createItem(admin, { title: " Iced  tea ", links });

  expect(item).toMatchObject({ key: "iced-tea", title: "Iced tea", type: null, url: null });
  expect(placesOf(item)).toEqual(["Food > Fruit > Citrus > Lemon*", "Drinks > Tea", "Summer"]);
  expect((await latest(seasons)).summary).toBe("Attached “Iced tea” to Summer");
  expect((await createItem(admin, { title: "Iced tea" })).key).toMatch(/^iced-tea-\w+$/);
});

test("a save writes only the links that changed, and can be undone", async () => {
  const [food, seasons] = await twoTrees();
  const kept = [await at(seasons, "Summer"), await at(food, "Apple", true)];
  const { id } = await createItem(admin, { title: "Cider", links: [...kept, await at(food, "Tea")] });
  const before = await latest(seasons);

  await updateItem(admin, id, { links: kept });
  expect((await latest(food)).summary).toBe("Detached “Cider” from Tea");
  expect(await latest(seasons)).toEqual(before);

  await food.undo();
  expect(placesOf(await getItem(admin, id))).toEqual(["Food > Fruit > Apple*", "Drinks > Tea", "Summer"]);
});

test("a new main category takes the mark from the old one", async () => {
  const tree = await plant(db, shop);
  const id = await tree.item("Chai", "Apple", "Tea");
  const item = await updateItem(admin, id, { attach: [await at(tree, "Tea", true)] });
  expect(placesOf(item)).toEqual(["Drinks > Tea*", "Food > Fruit > Apple"]);
});

test("a refusal in one tree leaves the item and every other tree as they were", async () => {
  const [food, seasons] = await twoTrees();
  const item = await createItem(admin, { title: "Soup" });
  await seasons.trash("Winter");
  const attach = [await at(food, "Carrot"), await at(seasons, "Winter")];

  await expect(updateItem(admin, item.id, { title: "Stew", attach })).rejects.toThrow(
    "Winter has been moved to the trash",
  );
  expect(await getItem(admin, item.id)).toEqual(item);
});

test("a link to a category in the trash is out of sight, survives a save, and comes back", async () => {
  const tree = await plant(db, shop);
  const id = await tree.item("Juice", "Lime", "Tea");
  await tree.trash("Citrus");
  expect(placesOf(await getItem(admin, id))).toEqual(["Drinks > Tea"]);

  await updateItem(admin, id, { links: [] });
  await tree.restore("Citrus");
  expect(placesOf(await getItem(admin, id))).toEqual(["Food > Fruit > Citrus > Lime*"]);
});

test("the second of two people to change a value is told, and other values merge", async () => {
  const { id } = await createItem(admin, { title: "Jam" });
  await updateItem(admin, id, { title: "Plum jam", expected: { title: "Jam" } });

  await expect(updateItem(admin, id, { title: "Jelly", expected: { title: "Jam" } })).rejects.toMatchObject({
    code: "conflict",
    field: "title",
  });
  const merged = await updateItem(admin, id, { type: "Preserve", expected: { title: "Jam", type: null } });
  expect(merged).toMatchObject({ title: "Plum jam", type: "Preserve" });
});

test("deleting detaches first, also from the trash, and a later undo does not trip over it", async () => {
  const tree = await plant(db, shop);
  const id = await tree.item("Sorbet", "Lemon", "Tea");
  await tree.trash("Citrus");

  await deleteItems(admin, [id]);
  await expect(getItem(admin, id)).rejects.toMatchObject({ code: "not_found" });
  expect((await latest(tree)).summary).toMatch(/^Detached “Sorbet” from/);
  await tree.restore("Citrus");
  expect((await tree.row("Lemon")).items).toEqual([]);
});

test("saves that name two trees in opposite orders all land", async () => {
  const [food, seasons] = await twoTrees();
  const links = [await at(food, "Tea"), await at(seasons, "Winter")];
  const save = (n) => createItem(admin, { title: `Blend ${n}`, links: n % 2 ? links : links.toReversed() });
  await Promise.all([1, 2, 3, 4, 5, 6].map(save));
  expect((await seasons.row("Winter")).items).toHaveLength(6);
});

test("someone limited to one tree neither sees nor changes links in another", async () => {
  const [food, seasons] = await twoTrees();
  const summer = await at(seasons, "Summer");
  const { id, key } = await createItem(admin, { title: "Salad", links: [await at(food, "Carrot"), summer] });
  const limited = await limitedTo(food);

  expect(placesOf(await getItem(limited, id))).toEqual(["Food > Vegetables > Carrot"]);
  await updateItem(limited, id, { links: [] });
  expect(placesOf(await getItem(admin, id))).toEqual(["Summer"]);
  expect(await countItems(limited, { keys: [key], unlinked: true })).toBe(1);
  expect(await countItems(admin, { keys: [key], unlinked: true })).toBe(0);

  const unknown = { code: "not_found", message: "There is no such tree" };
  await expect(updateItem(limited, id, { attach: [summer] })).rejects.toMatchObject(unknown);
  await expect(listItems(limited, { in: [`${seasons.slug}:${summer.categoryId}`] })).rejects.toMatchObject(
    unknown,
  );
  await expect(countItems(limited, { unlinkedIn: seasons.slug })).rejects.toMatchObject(unknown);
  await expect(deleteItems(limited, [id])).rejects.toMatchObject({ code: "forbidden" });
});

test("viewers only read, and visitors not even that", async () => {
  const { id } = await createItem(admin, { title: "Honey" });
  const viewer = { db, actor: { ...editor("Viewer"), role: "viewer" } };
  const reads = [(c) => getItem(c, id), listItems, countItems];
  const writes = [
    (c) => createItem(c, { title: "Wax" }),
    (c) => updateItem(c, id, { title: "Wax" }),
    (c) => deleteItems(c, [id]),
    (c) => putItems(c, [{ key: "wax" }]),
  ];
  for (const read of reads) await expect(read(viewer)).resolves.toBeTruthy();
  for (const write of writes) await expect(write(viewer)).rejects.toMatchObject({ code: "forbidden" });
  for (const call of [...reads, ...writes]) {
    await expect(call({ db, actor: nobody })).rejects.toMatchObject({ code: "unauthenticated" });
  }
});

test("bad input is refused at its field", async () => {
  const tree = await plant(db, shop);
  await createItem(admin, { title: "First", key: "SKU-1" });
  const refusals = [
    [{ title: " " }, "title"],
    [{ title: "A\0" }, "title"],
    [{ title: "A", url: "javascript:alert(1)" }, "url"],
    [{ title: "A", key: "SKU-1" }, "key"],
    [{ title: "A", links: [await at(tree, "Tea", true), await at(tree, "Lime", true)] }, "links"],
    [{ title: "A", links: [{ tree: tree.slug, categoryId: 999_999 }] }, "categoryId"],
  ];
  for (const [input, field] of refusals)
    await expect(createItem(admin, input)).rejects.toMatchObject({ field });
  await expect(listItems(admin, { cursor: "nonsense" })).rejects.toMatchObject({ field: "cursor" });
  await expect(listItems(admin, { in: ["shop"] })).rejects.toMatchObject({ field: "in.0" });
});

test("putting items by key creates, updates, and leaves what is not given", async () => {
  await putItems(admin, [
    { key: "a", title: "A", type: "Book" },
    { key: "b", title: "B", type: "Book" },
    { key: "d" },
  ]);
  const { ids, ...counts } = await putItems(admin, [
    { key: "a", title: "A2" },
    { key: "b", type: null },
    { key: "c" },
    { key: "d" },
  ]);

  expect(counts).toEqual({ created: 1, updated: 2 });
  expect((await listItems(admin, { keys: ["a", "b", "c"] })).data).toMatchObject([
    { id: ids.get("a"), title: "A2", type: "Book" },
    { id: ids.get("b"), title: "B", type: null },
    { id: ids.get("c"), title: "c" },
  ]);
});
