import { expect, test, vi } from "vitest";
import { Catalog, Reader } from "./catalog";

/** A catalog whose lookups the test answers. */
function remote() {
  const requests = [];
  const lookup = (_, values) => new Promise((resolve, reject) => requests.push({ values, resolve, reject }));
  const catalog = new Catalog({ lookup });
  return {
    catalog,
    requests,
    async render(values, version) {
      const reader = new Reader(catalog, "id", version);
      const names = reader.lookup(values).map((category) => category && category.name);
      reader.send();
      await Promise.resolve();
      return { names, busy: reader.busy, failure: reader.failure?.message };
    },
    async settle(index, outcome) {
      const before = catalog.revision();
      requests[index][outcome instanceof Error ? "reject" : "resolve"](outcome);
      await vi.waitUntil(() => catalog.revision() > before, { interval: 1 });
    },
  };
}

const named = (name) => [{ id: 1, name, ancestors: [] }];

test("values are looked up together and once, and an unknown one is told from one still to come", async () => {
  const { render, settle, requests } = remote();
  await render([1, 2]);
  expect(await render([1, 2])).toEqual({ names: [undefined, undefined], busy: true });
  await settle(0, named("Food"));
  expect(await render([1, 2, 3])).toEqual({ names: ["Food", null, undefined], busy: true });
  expect(requests.map(({ values }) => values)).toEqual([["1", "2"], ["3"]]);
});

test("a new version shows the old answer until its own comes, and a late answer does not replace it", async () => {
  const { render, settle } = remote();
  await render([1], 1);
  await settle(0, named("First"));
  await render([1], 2);
  expect((await render([1], 3)).names).toEqual(["First"]);
  await settle(2, named("Third"));
  await settle(1, named("Second"));
  expect(await render([1], 3)).toEqual({ names: ["Third"], busy: false });
});

test("a failed request is sent again only on a retry", async () => {
  const { render, settle, requests, catalog } = remote();
  await render([1]);
  await settle(0, new Error("Down"));
  expect((await render([1])).failure).toBe("Down");
  expect(requests).toHaveLength(1);
  catalog.retry();
  await render([1]);
  await settle(1, named("Food"));
  expect(await render([1])).toEqual({ names: ["Food"], busy: false });
});
