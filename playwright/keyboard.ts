import { expect, type Locator } from "@playwright/test";
import type { Side } from "./mouse";
import { type Row, rowWithId } from "./rows";

const pasteKeys = {
  before: "ControlOrMeta+Alt+v",
  after: "ControlOrMeta+Shift+v",
  inside: "ControlOrMeta+v",
};

/** Puts the focus in the tree, as Tab would, unless it is there already. */
export async function enterTree(tree: Locator): Promise<void> {
  if (await tree.evaluate((list) => list.contains(document.activeElement))) return;
  await tree.and(tree.page().locator("[tabindex='0']")).or(tree.locator("[tabindex='0']")).first().focus();
}

const focusedTop = (tree: Locator) =>
  tree.evaluate((list) => {
    const row = document.activeElement?.closest("[role=treeitem]");
    return (
      row && Math.round(row.getBoundingClientRect().top - list.getBoundingClientRect().top + list.scrollTop)
    );
  });

/** Goes to a row with the arrow keys, which leaves it the only one selected. */
async function walkTo(tree: Locator, row: Row): Promise<void> {
  const { keyboard } = tree.page();
  const height = await tree.evaluate((list) => list.clientHeight);
  await enterTree(tree);
  await keyboard.press("Home");
  await expect(async () => {
    for (let from = await focusedTop(tree); from !== row.top;) {
      if (typeof from !== "number") throw new Error("No row has the focus");
      const far = Math.abs(row.top - from) > height;
      await keyboard.press(`${far ? "Page" : "Arrow"}${row.top > from ? "Down" : "Up"}`);
      const to = await focusedTop(tree);
      if (to === from) throw new Error(`The focus does not move towards “${row.name}”`);
      from = to;
    }
  }).toPass({ intervals: [20, 50, 100] });
  await expect(rowWithId(tree, row.id)).toBeFocused();
}

/** Cuts one row and pastes it at another. The ancestors of both must be open. */
export async function cutAndPaste(tree: Locator, source: Row, side: Side, destination: Row): Promise<void> {
  const { keyboard } = tree.page();
  await walkTo(tree, source);
  await keyboard.press("ControlOrMeta+x");
  await walkTo(tree, destination);
  await keyboard.press(pasteKeys[side]);
}
