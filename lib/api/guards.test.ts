import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { caller } from "./testing/caller";

const { db } = await testDatabase();
const { call, client } = await caller(db, "admin");

test("a write that is sent three times at once is applied once", async () => {
  const tree = await plant(db, "Food");
  const send = () => client.tree(tree.slug).create({ name: "Drinks" }, { idempotencyKey: "once" });
  const answers = await Promise.all([send(), send(), send()]);
  expect(new Set(answers.map(({ id }) => id)).size).toBe(1);
  await tree.expect(`
    Food
    Drinks`);
});

test("a retry is answered even though the version has moved on and the category is in the trash", async () => {
  const tree = await plant(db, "Food");
  const send = () => client.tree(tree.slug).create({ name: "Drinks" }, { idempotencyKey: "k", ifVersion: 1 });
  const { id } = await send();
  await tree.trash("Drinks");
  expect(await send()).toMatchObject({ id });
  await tree.expect("Food");
});

test("creating and deleting a tree are safe to retry", async () => {
  const create = () => client.createTree({ name: "Retried" }, { idempotencyKey: "create" });
  const [first, second] = await Promise.all([create(), create()]);
  expect(second).toEqual(first);

  const remove = () => client.tree("retried").delete("Retried", { idempotencyKey: "delete" });
  await remove();
  await client.createTree({ name: "Retried" });
  await remove();
  expect((await client.trees()).filter(({ name }) => name === "Retried")).toHaveLength(1);
});

test("a key is its caller's own, and a refused write leaves it free", async () => {
  const other = await caller(db, "admin");
  const key = { idempotencyKey: "shared" };
  await client.createTree({ name: "Mine" }, key);
  await expect(other.client.createTree({ name: "Theirs", slug: "mine" }, key)).rejects.toMatchObject({
    problem: { code: "taken" },
  });
  expect(await other.client.createTree({ name: "Theirs" }, key)).toMatchObject({ slug: "theirs" });
});

test("a key that was used for another request is refused", async () => {
  const tree = await plant(db, "Food");
  for (const line of ["POST /trees", `POST /trees/${tree.slug}/categories`]) {
    const key = { "idempotency-key": "reused" };
    expect((await call(line, { name: "One" }, key)).status).toBe(201);
    expect(await call(line, { name: "Two" }, key)).toMatchObject({ status: 409, field: "Idempotency-Key" });
  }
});

test("If-Match takes the tag of a read or of a write, and guards against overwriting", async () => {
  const tree = await plant(db, "Food");
  const food = `/trees/${tree.slug}/categories/${await tree.id("Food")}`;
  const rename = (name, etag) => call(`PATCH ${food}`, { name }, { "if-match": etag });
  const read = await call(`GET ${food}`);

  const first = await rename("Groceries", read.headers.etag);
  expect(await rename("Lost", read.headers.etag)).toMatchObject({
    status: 412,
    code: "stale",
    field: "If-Match",
  });
  expect((await rename("Meals", `W/${first.headers.etag}`)).status).toBe(200);
  expect(await rename("Lost", "yesterday")).toMatchObject({ status: 400, field: "If-Match" });
  await expect(client.tree(tree.slug).delete("Shop", { ifVersion: 1 })).rejects.toMatchObject({
    problem: { status: 412 },
  });
  await tree.expect("Meals");
});

test("an empty list of keys finds no item", async () => {
  await client.items.create({ title: "Pie" });
  expect(await client.items.list({ keys: [] })).toEqual({ data: [] });
  expect(await client.items.count({ keys: [] })).toBe(0);
});
