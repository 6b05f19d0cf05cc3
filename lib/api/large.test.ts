import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { createClient } from "@/lib/client";
import { limits } from "@/lib/model/limits";
import { readStored } from "@/lib/transfer/stored";
import { openTree } from "@/lib/trees/open";
import { plant } from "@/lib/verbs/testing/plant";
import { caller } from "./testing/caller";

const { db } = await testDatabase();
const { call, client, fetch, server, key } = await caller(db, "admin");
const range = (length, make) => Array.from({ length }, (_, n) => make(n));
const names = (list) => list.map(({ name }) => name);

// Each category has 220 kB, in a description and ten fields, and repeats those of two ancestors when it is placed.
const teas = range(60, (n) => `Tea ${String(n).padStart(2, "0")}`);
const fields = range(10, (n) => ({ key: `f${n}`, label: `Note ${n}`, type: "text" }));
const tree = await plant(db, `Shop\n  Drinks\n${teas.map((name) => `    ${name}`).join("\n")}`, {
  locales: ["en", "de"],
  fields,
});
const long = "x".repeat(limits.description);
const rows = await tree.rows();
await tree.run(
  ...rows.map(({ id, name }) => ({
    type: "update",
    id,
    code: `#${name}`,
    description: long,
    fields: Object.fromEntries(fields.map(({ key }) => [key, long])),
  })),
);
const ids = rows.slice(2).map(({ id }) => id);
const list = `/trees/${tree.slug}/categories`;

/** The entries of all pages, which must be several, and each within the limit. */
async function paged(address, cursor?) {
  const all = [];
  let pages = 0;
  do {
    const { status, data, next } = await call(`GET ${address}${cursor ? `&cursor=${cursor}` : ""}`);
    expect(status).toBe(200);
    expect(JSON.stringify(data).length).toBeLessThan(limits.pageBytes * 1.05);
    all.push(...data);
    [cursor, pages] = [next, pages + 1];
  } while (cursor);
  expect(pages).toBeGreaterThan(1);
  return all;
}

test("a list of large categories comes in short pages, which leave nothing out", async () => {
  expect(names(await paged(`${list}?limit=5000&parent=${rows[1].id}`))).toEqual(teas);
  expect(names(await paged(`${list}?limit=5000&branch=all`))).toEqual(names(rows));
  expect(names(await paged(`${list}?limit=5000&untranslated=de`))).toEqual(names(rows));
  const hits = await paged(`${list}?limit=5000&q=tea`);
  expect(names(hits)).toEqual(teas);
  for (const hit of hits) expect(hit.ancestors.map(({ description }) => description)).toEqual([long, long]);
});

test("ids and codes come whole or not at all, unless a cursor asks for pages", async () => {
  const most = await call(`GET ${list}?limit=1&ids=${ids.slice(0, 20)}`);
  expect(names(most.data)).toEqual(teas.slice(0, 20));
  expect(most.next).toBeUndefined();
  expect(await call(`GET ${list}?ids=${ids}`)).toMatchObject({
    status: 413,
    field: "ids",
    detail: expect.stringContaining("cursor=0"),
  });

  const asked = [999_999, ...ids.toReversed(), ids[0]];
  expect(names(await paged(`${list}?ids=${asked}`, "0"))).toEqual(teas.toReversed());
  const codes = new URLSearchParams(["None", ...teas].map((name) => ["codes", `#${name}`]));
  expect(names(await paged(`${list}?${codes}`, "0"))).toEqual(teas);
});

test("the client reads on until it has what was asked for", async () => {
  const reads = client.tree(tree.slug);
  expect(names(await reads.byIds(ids))).toEqual(teas);
  const first = await reads.children(rows[1].id, { limit: 50 });
  expect(names(first.data)).toEqual(teas.slice(0, 50));
  const rest = await reads.children(rows[1].id, { limit: 50, cursor: first.next });
  expect([names(rest.data), rest.next]).toEqual([teas.slice(50), undefined]);
});

test("the client looks up 5,000 codes in addresses that any proxy takes", async () => {
  const lengths = [];
  const watched = createClient({
    server,
    key,
    fetch: (url, init) => (lengths.push(url.length), fetch(url, init)),
  });
  const codes = [...range(4_999, (n) => `(((${n})))`), "#Tea 07"];
  expect(names(await watched.tree(tree.slug).byCodes(codes))).toEqual(["Tea 07"]);
  expect(Math.max(...lengths)).toBeLessThan(8_000);
});

test("the stored tree is read in short pages, and so exported and compared whole", async () => {
  const sizes = [];
  for await (const page of readStored(db, await openTree(tree.context, tree.slug, "viewer")))
    sizes.push(JSON.stringify(page).length);
  expect(sizes.length).toBeGreaterThan(1);
  expect(Math.max(...sizes)).toBeLessThan(limits.pageBytes * 1.05);

  for (const format of ["json", "csv", "xlsx", "nested-set"]) {
    const file = await (await client.tree(tree.slug).exportFile({ format })).blob();
    const report = await client.tree(tree.slug).importFile(file, { dryRun: true, mirror: true });
    expect(report, format).toMatchObject({ created: 0, updated: 0, moved: 0, removed: 0 });
  }
});

test("long paths cut the pages of items, and the pieces of an export", async () => {
  const trunk = range(90, (n) => `${"  ".repeat(n)}${String(n).padEnd(250, "x")}`);
  const leaves = range(400, (n) => `${"  ".repeat(90)}Leaf ${n}`);
  const deep = await plant(db, [...trunk, ...leaves].join("\n"));
  const categoryId = await deep.id("Leaf 0");
  const { items } = await client.items.put(range(400, (n) => ({ key: `deep-${1000 + n}` })));
  await deep.run({ type: "link", attach: items.map(({ id }) => ({ itemId: id, categoryId })) });

  const listed = await paged("/items?limit=5000&q=deep");
  expect(listed.map(({ key }) => key)).toEqual(items.map(({ key }) => key));
  expect((await client.items.list({ q: "deep", limit: 5_000 })).data).toHaveLength(400);

  for (const [options, lines] of [
    [{ format: "paths" }, 490],
    [{ format: "csv", items: true }, 400],
  ]) {
    const pieces = [];
    for await (const piece of (await client.tree(deep.slug).exportFile(options)).body) pieces.push(piece);
    expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(limits.pageBytes * 1.05);
    expect(
      Buffer.concat(pieces)
        .toString()
        .match(/^(deep-|0x)/gm),
    ).toHaveLength(lines);
  }
});

test("changes that each name many categories come in short pages", async () => {
  const busy = await plant(db, "Tea");
  const touched = JSON.stringify({ categories: range(500, (n) => 2_000_000_000 + n), parents: [] });
  await db.execute(sql`
    with tree as (update trees set version = 2000 where slug = ${busy.slug} returning id)
    insert into changes (tree_id, version, actor_id, actor_name, kind, direction, summary, result, touched)
    select id, generate_series(2, 2000), 'someone', 'Someone', 'batch', 'do', 'Renamed many', '{}', ${touched}::text::json from tree`);
  const changes = await paged(`/trees/${busy.slug}/changes?since=1&limit=5000`);
  expect(changes.map(({ version }) => version)).toEqual(range(1_999, (n) => n + 2));
});

test("the largest ids and versions page through the trash and filter items", async () => {
  const largest = 2 ** 31 - 1;
  await db.execute(sql.raw(`alter table categories alter id restart with ${largest - 2}`));
  const last = await plant(db, "A\nB\nC");
  await last.item("Last", "C");
  expect((await call(`GET /items?in=${last.slug}:${largest}`)).data).toHaveLength(1);
  await db.execute(sql`update trees set version = ${largest - 1} where slug = ${last.slug}`);
  const trash = { commands: [{ type: "trash", ids: [largest - 2, largest - 1, largest] }] };
  expect(
    (await call(`POST /trees/${last.slug}/batch`, trash, { "if-match": String(largest - 1) })).status,
  ).toBe(200);

  const first = await client.tree(last.slug).trashed({ limit: 2 });
  const rest = await client.tree(last.slug).trashed({ limit: 2, cursor: first.next });
  expect(names([...first.data, ...rest.data])).toEqual(["A", "B", "C"]);
  for (const beyond of [
    `/trees/${last.slug}/trash?cursor=1.${largest + 1}`,
    `/items?in=${last.slug}:${largest + 1}`,
  ])
    expect((await call(`GET ${beyond}`)).status, beyond).toBe(400);
});
