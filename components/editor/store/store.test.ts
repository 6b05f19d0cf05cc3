import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { reveal } from "../actions/reveal";
import { drawn, groceries, tidied } from "../testing/known";
import { openEditor } from "../testing/open-editor";

const { db } = await testDatabase();
const numbered = (count, indent = "") =>
  Array.from({ length: count }, (_, n) => `${indent}Row ${n + 1}`).join("\n");
const stored = async (tree) =>
  (await tree.rows()).map(({ depth, name }) => "  ".repeat(depth) + name).join("\n");

/** Holds back the answers that `which` picks, until it is opened. */
function gate(network, which) {
  const held = { count: 0, open() {} };
  const opened = new Promise((resolve) => (held.open = resolve));
  network.delay = async (url, init) => {
    if (!which(url, init)) return;
    held.count++;
    await opened;
  };
  return held;
}

test("a move shows once and stays, while its lists come back one by one, and only those are read", async () => {
  const tree = await plant(db, groceries);
  const { store, network, screens, settled } = await openEditor(db, tree.slug);
  const [lemon, citrus, drinks] = await Promise.all(["Lemon", "Citrus", "Drinks"].map(tree.id));
  const slowList = gate(network, (url) => url.includes(`parent=${drinks}`));

  await store.send([{ type: "move", ids: [lemon], placement: { firstChildOf: drinks } }]);
  await vi.waitUntil(() => slowList.count);
  expect(store.view.saving).toBe(true);
  slowList.open();
  await settled();

  expect(screens).toEqual([tidied(groceries), await stored(tree)]);
  expect(network.reads.flatMap((query) => query.getAll("parent")).sort()).toEqual(
    [citrus, drinks].map(String).sort(),
  );
  expect(network.reads).toHaveLength(3);
});

test("a new category does not show twice when its event comes before its answer", async () => {
  const tree = await plant(db, "Tea");
  const { store, network, screens, settled } = await openEditor(db, tree.slug);
  const answer = gate(network, (_url, init) => init.method === "POST");

  void store.send([{ type: "create", name: "Coffee", draftId: -1 }]);
  await reveal(store, [-1]);
  await vi.waitUntil(() => answer.count);
  store.readChange((await store.api.changes()).data[0]);
  await store.api.children(null).then(() => store.api.children(null));
  answer.open();
  await settled();

  expect(screens).toEqual(["Tea", "Tea\nCoffee"]);
  expect(store.view.selection.focus).toBe(await tree.id("Coffee"));
});

test("a list that changes while it is on its way is read again", async () => {
  const tree = await plant(db, "Tea\n  Green");
  const { store, network, screens, settled } = await openEditor(db, tree.slug, { expand: false });
  const list = gate(network, (url) => url.includes("parent="));

  store.lists.need({ inView: new Map([[await tree.id("Tea"), { from: 0, to: 10 }]]) });
  await vi.waitUntil(() => list.count);
  store.readChange((await tree.add("Black", { lastChildOf: "Tea" })).change);
  list.open();
  await settled();
  expect(screens.at(-1)).toBe("Tea\n  Green\n  Black");
});

test("a refused change goes back, and the one behind it stays", async () => {
  const tree = await plant(db, "Apple\nPear\nTea");
  const { store, screens, settled } = await openEditor(db, tree.slug);
  const [apple, pear, tea] = await Promise.all(["Apple", "Pear", "Tea"].map(tree.id));
  await tree.trash("Tea");

  void store.send([{ type: "move", ids: [apple], placement: { lastChildOf: tea } }]);
  void store.send([{ type: "update", id: pear, name: "Plum" }]);
  await settled();
  expect(screens.slice(2)).toEqual(["Plum\nTea\n  Apple", "Apple\nPlum\nTea", "Apple\nPlum"]);
});

test("a long list is read only as far as it is needed, and a link leads to its end", async () => {
  const tree = await plant(db, `Top\n${numbered(700, "  ")}`);
  const { store } = await openEditor(db, tree.slug, { expand: false });
  const unread = () => drawn(store.view.outline).match(/\.\.\./g)?.length ?? 0;

  await reveal(store, [await tree.id("Row 3")]);
  expect(store.view.rows).toHaveLength(701);
  expect(unread()).toBe(500);
  await reveal(store, [await tree.id("Row 700")]);
  expect(drawn(store.view.outline)).toBe(await stored(tree));
});

test("after a change to everything, lists out of view are read when they are scrolled to", async () => {
  const tree = await plant(db, numbered(40).replaceAll(/Row \d+/g, "$&\n  Under $&"));
  const { store, network, settled } = await openEditor(db, tree.slug);
  const { version } = await tree.update("Under Row 40", { name: "Changed" });

  store.readChange({ version, touched: null });
  await settled();
  expect(network.reads).toHaveLength(1);
  store.lists.need({ inView: new Map([[await tree.id("Row 40"), { from: 0, to: 1 }]]) });
  await vi.waitUntil(() => drawn(store.view.outline).endsWith("Changed"));
});

test.each([1, 2, 3])(
  "with a colleague at work and a jittery network (seed %d), no row shows twice, and the end is right",
  async (seed) => {
    const tree = await plant(db, groceries);
    const { store, network, screens, settled } = await openEditor(db, tree.slug);
    const dice = fc.sample(fc.nat(1_000), { seed, numRuns: 5_000, unbiased: true });
    const pick = (options) => options[dice.pop() % options.length];
    network.delay = () => new Promise((resolve) => setTimeout(resolve, pick([0, 0, 5, 20])));

    for (let step = 1; step <= 40; step++) {
      const mine = pick([true, true, false]);
      const ids = store.view.rows.map((row) => row.id).filter((id) => id > 0 || (mine && id < 0));
      const placement = ids.length ? { [pick(["before", "after", "lastChildOf"])]: pick(ids) } : undefined;
      const create = { type: "create", name: `New ${step}`, placement, draftId: -step };
      const move = { type: "move", ids: [pick(ids)], placement };
      const trash = { type: "trash", ids: [pick(ids)], children: "adopt" };
      const command = placement ? pick([create, create, move, move, move, trash, { type: "undo" }]) : create;
      if (mine) void store.send([command]);
      else
        await tree.run(command).then(
          ({ change }) => change && store.readChange(change),
          () => {},
        );
    }
    await settled();

    for (const screen of screens) {
      const names = screen
        .split("\n")
        .map((line) => line.trim())
        .filter((name) => name !== "...");
      expect([...new Set(names)]).toEqual(names);
    }
    // Only what was never read is left to read: nothing that is shown may be out of date.
    while (drawn(store.view.outline).includes("...")) {
      const parents = (await tree.rows())
        .map(({ id }) => [id, { from: 0, to: 100 }])
        .filter(([id]) => !store.lists.snapshot.lists.has(id));
      await store.lists.ask({ spans: new Map(parents) }).done;
    }
    expect(drawn(store.view.outline)).toBe(await stored(tree));
  },
);
