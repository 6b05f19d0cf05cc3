import { createClient } from "../../lib/client";
import { expect, test } from "../../playwright";

// Rather than look for the secrets in answers, these tests ask the same with and without them: any difference is a leak.

/** An answer, without what differs between any two: the tree's version, and the id that was asked for. */
async function ask(request, headers, path, id = "") {
  const response = await request.get(`/api/v1/${path.replaceAll("{id}", id)}`, { headers });
  const body = (await response.text()).replace(/"version":\d+/, "");
  return { path, status: response.status(), body: id ? body.replaceAll(String(id), "{id}") : body };
}

/** Those with no role on the tree: a visitor, and an editor of another tree. */
async function strangers(plant, espalier) {
  const other = await plant("Elsewhere", { open: false });
  return [{}, { authorization: `Bearer ${await espalier.addKey("editor", { trees: [other.slug] })}` }];
}

test("a private tree answers as one that does not exist", async ({ plant, espalier, request }) => {
  const tree = await plant("Food", { open: false });
  const food = await tree.id("Food");
  const paths = ["", "/categories", `/categories/${food}`, "/categories?q=food", "/categories?locale=fr"];
  const ofTree = [...paths, "/changes", "/events", "/trash", "/export?format=json"].map(
    (path) => `trees/{id}${path}`,
  );
  for (const headers of await strangers(plant, espalier))
    for (const path of [...ofTree, `items?in={id}:${food}`, "items/count?unlinkedIn={id}"]) {
      const absent = await ask(request, headers, path, "no-such-tree");
      expect(absent.status).toBeGreaterThan(400);
      expect(await ask(request, headers, path, tree.slug)).toEqual(absent);
    }
});

test("a public tree answers alike with and without hidden categories, trash and items", async ({
  plant,
  espalier,
  request,
}) => {
  const tree = await plant("Food\n  Fruit\n  Bread\nDrinks", {
    public: true,
    locales: ["en", "de"],
    open: false,
  });
  const [food, fruit, drinks] = await Promise.all(["Food", "Fruit", "Drinks"].map((name) => tree.id(name)));
  const callers = await strangers(plant, espalier);
  const queries = [
    ...[
      "",
      "limit=2",
      `parent=${food}`,
      `parent=${food}&limit=2`,
      `parent=${drinks}`,
      `ids=${food},${fruit},${drinks}`,
    ],
    ...["branch=all", "branch=all&leaves=true", "branch=all&depth=2&locale=de", `branch=${drinks}`],
    ...[
      "q=secret",
      "q=sec",
      "q=r",
      "q=dri&leaves=true",
      "q=geheim&locale=de",
      "q=S-1",
      "q=S-2",
      "codes=S-1&codes=S-2",
    ],
    ...[
      "path=food/secret",
      "path=food/secret/secret-child",
      "path=secret-trash",
      "path=secret-moved",
      "path=secret-merged",
    ],
  ];
  const paths = ["", `/categories/${drinks}`, ...queries.map((query) => `/categories?${query}`)];
  const answers = () =>
    Promise.all(
      callers.flatMap((headers) => paths.map((path) => ask(request, headers, `trees/${tree.slug}${path}`))),
    );
  const before = await answers();
  expect(before.map(({ status }) => status)).toEqual(before.map(() => 200));

  const create = (draftId, name, lastChildOf, more) => ({
    type: "create",
    draftId,
    name,
    placement: { lastChildOf },
    ...more,
  });
  const { drafts } = await tree.send(
    create(-1, "Secret", food, { visible: false, code: "S-1" }),
    create(-2, "Secret child", -1, { code: "S-2" }),
    create(-3, "Secret drink", drinks, { visible: false }),
    create(-4, "Secret root", null, { visible: false }),
    create(-5, "Secret trash", null),
    create(-6, "Secret moved", null),
    create(-7, "Secret merged", null),
    { type: "update", id: -2, locale: "de", name: "Geheim" },
  );
  await tree.send(
    { type: "trash", ids: [drafts[-5]] },
    { type: "move", ids: [drafts[-6]], placement: { lastChildOf: drafts[-1] } },
    { type: "merge", id: drafts[-7], into: drafts[-2] },
  );
  const links = [{ tree: tree.slug, categoryId: fruit }];
  await createClient({ server: espalier.url, key: espalier.key }).items.create({
    title: "Secret item",
    links,
  });
  expect(await answers()).toEqual(before);

  const byId = [
    "/{id}",
    "?ids={id}",
    "?parent={id}",
    "?branch={id}",
    "?branch=all&without={id}",
    "?q=secret&root={id}",
  ];
  for (const headers of callers)
    for (const path of byId.map((end) => `trees/${tree.slug}/categories${end}`)) {
      const absent = await ask(request, headers, path, 2_000_000_000);
      for (const id of Object.values(drafts)) {
        const answer = await ask(request, headers, path, id);
        expect({ ...answer, body: answer.body.replaceAll("{id}", id) }).toEqual({
          ...absent,
          body: absent.body.replaceAll("{id}", id),
        });
      }
    }
});

test("no cache may give a member's answer to a visitor", async ({ plant, page, request }) => {
  const tree = await plant("Food", { public: true, open: false });
  await tree.send({ type: "create", name: "Secret", visible: false });
  const path = `/api/v1/trees/${tree.slug}/categories`;
  const members = await page.request.get(path);
  expect(await members.text()).toContain("Secret");
  expect(members.headers()["cache-control"]).toContain("private");

  const visitors = await request.get(path, { headers: { "if-none-match": members.headers().etag } });
  expect(visitors.status()).toBe(200);
  expect(visitors.headers().vary).toMatch(/Authorization.*Cookie/is);
});

test("an editor of one tree sees an item without its other links, and leaves them in place", async ({
  plant,
  espalier,
}) => {
  const [own, other] = [await plant("Food", { open: false }), await plant("Secret", { open: false })];
  const clientWith = (key) => createClient({ server: espalier.url, key });
  const admin = clientWith(espalier.key);
  const editor = clientWith(await espalier.addKey("editor", { trees: [own.slug] }));
  const links = [
    { tree: own.slug, categoryId: await own.id("Food") },
    { tree: other.slug, categoryId: await other.id("Secret") },
  ];
  const { id, key } = await admin.items.create({ title: "Apple", links });

  expect((await editor.items.get(id)).links).toMatchObject([links[0]]);
  await editor.items.update(id, { links: [] });
  expect((await editor.items.list({ keys: [key], unlinked: true })).data).toMatchObject([{ id, links: [] }]);
  await expect(editor.items.delete(id)).rejects.toMatchObject({ problem: { code: "forbidden" } });
  expect((await admin.items.get(id)).links).toMatchObject([links[1]]);
});

test("an open event stream tells nothing more once its key is revoked", async ({ plant, espalier }) => {
  const tree = await plant("Food", { open: false });
  const key = await espalier.addKey("viewer", { name: tree.slug });
  const stream = await fetch(`${espalier.url}/api/v1/trees/${tree.slug}/events`, {
    headers: { authorization: `Bearer ${key}` },
  });
  expect(stream.status).toBe(200);
  const listed = (await espalier.run(["key", "list"])).split("\n").find((line) => line.includes(tree.slug));
  await espalier.run(["key", "revoke", listed.split("\t")[0]]);
  await tree.send({ type: "create", name: "Secret" });
  const told = await stream.text();
  expect(told).toContain("event: gone");
  expect(told).not.toContain("Secret");
});
