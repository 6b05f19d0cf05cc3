import { expect, test, vi } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { goTo, selectAll } from "../actions/navigate";
import { reveal } from "../actions/reveal";
import { drawn } from "../testing/known";
import { openEditor } from "../testing/open-editor";

const { db } = await testDatabase();
const rows = (indent) => Array.from({ length: 3_000 }, (_, n) => `${indent}Row ${n + 1}`).join("\n");

/** An editor that has followed a link to the last of 3,000 siblings. */
async function atTheEnd(outline = `Top\n${rows("  ")}`) {
  const tree = await plant(db, outline);
  const editor = await openEditor(db, tree.slug, { expand: false });
  await reveal(editor.store, [await tree.id("Row 3000")]);
  const { store } = editor;
  const shown = () =>
    drawn(store.view.outline)
      .split("\n")
      .map((line) => line.trim());
  /** The names that are read, after checking that each is in its stored place. */
  async function read() {
    const [screen, stored] = [shown(), await tree.rows()];
    expect(screen).toEqual(stored.map(({ name }, n) => (screen[n] === "..." ? "..." : name)));
    return screen.filter((name) => name !== "...");
  }
  const idle = () => vi.waitUntil(() => !store.view.waiting, { timeout: 20_000 });
  const selected = () => store.view.selected.map((id) => store.view.outline.category(id).name);
  return { ...editor, tree, read, idle, selected };
}

test.each([
  ["under a parent", undefined],
  ["at the top level", rows("")],
])("a link to the end of a long list %s reads little more than that end", async (_, outline) => {
  const { read, selected } = await atTheEnd(outline);
  expect(selected()).toEqual(["Row 3000"]);
  expect((await read()).length).toBeLessThan(400);
});

test("scrolling or jumping to the middle reads the middle", async () => {
  const { store, tree, read, idle, selected } = await atTheEnd();
  store.lists.need({ inView: new Map([[await tree.id("Top"), { from: 1_500, to: 1_550 }]]) });
  await vi.waitFor(async () => expect(await read()).toContain("Row 1550"), { timeout: 20_000 });
  goTo(store, () => 2_000);
  await idle();
  expect(selected()).toEqual(["Row 2000"]);
  expect((await read()).length).toBeLessThan(600);
});

test("own changes and a colleague's leave every row in its place, and the selection on its row", async () => {
  const { store, tree, read, settled, selected } = await atTheEnd();
  const last = await tree.id("Row 3000");
  await store.send([{ type: "create", name: "Mine", draftId: -1, placement: { after: last } }]);
  await settled();
  expect((await read()).slice(-2)).toEqual(["Row 3000", "Mine"]);

  for (const command of [
    { type: "move", ids: ["Row 1000"], placement: { before: "Row 3000" } },
    { type: "trash", ids: ["Row 2999", "Row 1200"] },
    { type: "update", id: "Row 2998", name: "A new name" },
    { type: "sort", parentId: "Top" },
  ]) {
    store.readChange((await tree.run(command)).change);
    await settled();
    expect(await read()).toContain("Row 1000");
    expect(selected()).toEqual(["Row 3000"]);
  }
  expect(await read()).toContain("A new name");
});

test("a category that leaves while its part is being read is left out, and is not asked for again", async () => {
  const { store, tree, read } = await atTheEnd();
  await tree.trash("Row 1510");
  const spans = new Map([[await tree.id("Top"), { from: 1_500, to: 1_550 }]]);
  await store.lists.ask({ spans }).done;
  expect(await read()).toContain("Row 1511");
});

test("selecting all reads all", async () => {
  const { store, read, idle, selected } = await atTheEnd();
  selectAll(store);
  await idle();
  expect([selected().length, (await read()).length]).toEqual([3_001, 3_001]);
});
