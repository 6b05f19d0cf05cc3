import type { Locator } from "@playwright/test";
import { centre, endOfBranch, findRow, look, type Row, rowWithId } from "./rows";

export type Side = "before" | "after" | "inside";

/** How far down a row the pointer goes. The editor reads the outer quarters as the gaps beside it. */
const heights = { before: 0.12, inside: 0.5, after: 0.88 };

async function boxOf(locator: Locator) {
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator.toString()} is not on the screen`);
  return box;
}

/** Just within a row's name. In a gap where a branch ends, this is what picks that row's level. */
async function nameX(tree: Locator, row: Row): Promise<number> {
  await centre(tree, row);
  return (await boxOf(rowWithId(tree, row.id).locator("[data-name]"))).x + 4;
}

async function rowY(tree: Locator, row: Row, side: Side): Promise<number> {
  await centre(tree, row);
  const box = await boxOf(rowWithId(tree, row.id));
  return box.y + box.height * heights[side];
}

/** Drags one row to another with the mouse, scrolling on the way. The ancestors of both must be open. */
export async function dragRow(tree: Locator, source: Row, side: Side, destination: Row): Promise<void> {
  const { mouse } = tree.page();
  const startX = await nameX(tree, source);
  const startY = await rowY(tree, source, "inside");
  await mouse.move(startX, startY);
  await mouse.down();
  try {
    await mouse.move(startX + 12, startY, { steps: 2 });
    // While the list scrolls, the pointer waits beside it: resting on a closed row would open that row.
    const list = await boxOf(tree);
    await look(tree);
    await mouse.move(list.x - 1, list.y + list.height / 2);
    // Found again, because picking a row up may change the list.
    const target = await findRow(tree, destination);
    const x = await nameX(tree, target);
    const y = await rowY(tree, side === "after" ? await endOfBranch(tree, target) : target, side);
    await mouse.move(x + 1, y);
    await mouse.move(x, y);
  } catch (error) {
    await tree.page().keyboard.press("Escape");
    throw error;
  } finally {
    await mouse.up();
  }
}
