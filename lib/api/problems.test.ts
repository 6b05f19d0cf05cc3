import { expect, test, vi } from "vitest";
import { connect } from "@/db/connect";
import { testDatabase } from "@/db/testing";
import { plant, shop } from "@/lib/verbs/testing/plant";
import { bodyBytes } from "./body";
import { operations } from "./operations";
import { caller } from "./testing/caller";

const { db, url } = await testDatabase();
const { call } = await caller(db, "admin");
const tree = await plant(db, shop);
const [food, fruit] = [await tree.id("Food"), await tree.id("Fruit")];
const categories = `/trees/${tree.slug}/categories`;

test("a problem follows RFC 9457", async () => {
  expect(await call(`POST ${categories}/${food}/move`, { lastChildOf: fruit })).toEqual({
    headers: expect.objectContaining({ "content-type": "application/problem+json" }),
    type: "about:blank",
    title: "Conflict",
    status: 409,
    code: "cycle",
    detail: "Food can't go inside Fruit, which is part of it",
    field: expect.any(String),
  });
});

test.each([
  ["?limit=5001", 400, "limit"],
  ["?limit=0", 400, "limit"],
  ["?limit=1&limit=2", 400, "limit"],
  ["?parent=fruit", 400, "parent"],
  ["?parent=99999999999", 400, "parent"],
  ["?parent=999999", 404, "parent"],
  ["?parnet=1", 400, "parnet"],
  ["?parent=1&q=a", 400, "q"],
  ["?depth=2", 400, "depth"],
  ["?branch=some", 400, "branch"],
  ["?branch=all&leaves=maybe", 400, "leaves"],
  ["?q=a%00", 400, "q"],
  ["?q=a&root=999999", 404, "root"],
  ["?q=a&cursor=zzzzzzzz", 400, "cursor"],
  ["?ids=1,x", 400, "ids.1"],
  ["?codes=%00", 400, "codes.0"],
  ["?path=%00", 400, "path"],
  ["?locale=nonsense!", 400, "locale"],
  ["/1.5", 400, "id"],
  ["/999999", 404, "id"],
])("reading %s is a %i that names %s", async (rest, status, field) => {
  expect(await call(`GET ${categories}${rest}`)).toMatchObject({ status, field });
});

test.each([
  ["", '{"name": ', 400, "body"],
  ["", "[]", 400, "body"],
  ["", new Uint8Array([0x7b, 0xff, 0x7d]), 400, "body"],
  ["", {}, 400, "name"],
  ["", { name: "A\0" }, 400, "name"],
  ["", { name: "\ud800" }, 400, "name"],
  ["", { name: "A".repeat(256) }, 400, "name"],
  ["", { name: "A", colour: "red" }, 400, "colour"],
  ["", { name: "A", placement: { inside: food } }, 400, "placement"],
  ["", { name: "A", placement: { before: 999_999 } }, 404, "placement"],
  [`/${fruit}/move`, { before: "Food" }, 400, "before"],
  [`/${fruit}/move`, { before: 999_999 }, 404, "before"],
  [`/${fruit}/move`, { before: food, after: food }, 400, "body"],
  [`/${fruit}/move`, {}, 400, "body"],
  ["/999999/move", { lastChildOf: null }, 404, "id"],
])("writing to %j with %j is a %i that names %s", async (rest, body, status, field) => {
  expect(await call(`POST ${categories}${rest}`, body)).toMatchObject({ status, field });
  await tree.expect(shop);
});

test("a body is refused once it is too large, even if it never ends", async () => {
  let sent = 0;
  const endless = new ReadableStream({
    pull(stream) {
      sent += 2 ** 20;
      stream.enqueue(new Uint8Array(2 ** 20));
    },
  });
  expect(await call(`POST ${categories}`, endless)).toMatchObject({ status: 413, code: "too_large" });
  expect(sent).toBeLessThan(2 * bodyBytes);
});

test("a batch that fails names the command, and leaves nothing", async () => {
  const commands = [
    { type: "create", name: "New" },
    { type: "merge", id: food, into: 999_999 },
  ];
  expect(await call(`POST /trees/${tree.slug}/batch`, { commands })).toMatchObject({
    field: "commands.1.into",
  });
  await tree.expect(shop);
});

test("unknown paths and methods get problems too", async () => {
  expect(await call("GET /forests")).toMatchObject({ status: 404, code: "not_found" });
  expect(await call(`PUT ${categories}`)).toMatchObject({ status: 405, headers: { allow: "GET, POST" } });
});

test("a database that can't be reached is a 503, and its error stays in the log", async () => {
  const log = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const closed = connect(url);
  const { call } = await caller(closed, null);
  await closed.$client.end();
  expect(await call("GET /trees/any")).toMatchObject({ status: 503, code: "unavailable" });
  expect(log).toHaveBeenCalledWith(expect.stringContaining("api.failed"));
  log.mockRestore();
});

const odd = [
  null,
  "",
  "\0",
  "x".repeat(30_000),
  -1,
  0,
  0.5,
  2 ** 31 - 1,
  2 ** 31,
  [2 ** 31],
  2 ** 53,
  true,
  [],
  [null],
  ["\0"],
  [-1],
  {},
];

test.each(operations.filter(({ id }) => id !== "followChanges"))(
  "no odd input makes $id fail",
  async (operation) => {
    const scratch = await plant(db, "A\n  B");
    const id = await scratch.id("B");
    const line = (slug, id) =>
      `${operation.method} ${operation.path.replace("{slug}", slug).replace("{id}", id)}`;
    const usual = line(scratch.slug, id);
    const sound = { name: "N", ids: [id], id, into: id, parentId: null, key: "k", title: "T" };
    const keys = Object.keys(operation.body?.shape ?? {});
    const body = Object.fromEntries(Object.entries(sound).filter(([key]) => keys.includes(key)));

    const requests = odd.flatMap((value) => [
      ...keys.map((key) => [usual, { ...body, [key]: value }]),
      ...Object.keys(operation.query?.shape ?? {}).map((key) => [
        `${usual}?${new URLSearchParams({ [key]: value })}`,
      ]),
    ]);
    for (const request of [
      ...requests,
      [line("%00%ff", id)],
      [line(scratch.slug, 2 ** 31 - 1)],
      [line(scratch.slug, 2 ** 31)],
    ]) {
      expect((await call(...request)).status, JSON.stringify(request).slice(0, 200)).toBeLessThan(500);
    }
  },
);

test("a batch with too many mistakes to list is refused all the same", async () => {
  const attach = Array.from({ length: 50_000 }, () => ({ item_id: 1, category_id: 2 }));
  const answer = await call(`POST /trees/${tree.slug}/batch`, { commands: [{ type: "link", attach }] });
  expect(answer).toMatchObject({ status: 400, code: "invalid" });
});

test("a version that the tree has not reached, and a tree that does not exist, name their field", async () => {
  expect(await call(`GET /trees/${tree.slug}/changes?since=999`)).toMatchObject({
    status: 412,
    field: "since",
  });
  expect(await call("GET /items?in=absent:1")).toMatchObject({ status: 404, field: "in" });
  const links = [{ tree: "absent", categoryId: 1 }];
  expect(await call("POST /items", { title: "Pie", links })).toMatchObject({ status: 404, field: "links" });
});
