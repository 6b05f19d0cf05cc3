import type { Page } from "@playwright/test";
import { pointAt, row, settled } from "./browser";
import { count, met, ms, table } from "./report";
import { timeVisit, watchFrames } from "./stopwatch";
import type { Subject } from "./subjects";

async function wheel(page: Page, pixels: number, turns: number): Promise<void> {
  for (let turn = 0; turn < turns; turn++) await page.mouse.wheel(0, pixels);
  await settled(page);
}

/** Opens rows with a key, then scrolls through them, and drags a leaf a long way. */
async function exercise(
  page: Page,
  { slug, api, root, leaves: [leaf], size }: Subject,
  key: string,
  what: string,
) {
  await timeVisit(page, `/trees/${slug}`, row(root.id));
  await settled(page);
  await page.locator(row(root.id)).press(key);
  const list = await page.getByRole("tree").first().elementHandle();
  // Rows are over 20 pixels high.
  await page.waitForFunction(([tree, least]) => tree.scrollHeight > least, [list, size * 20] as const, {
    timeout: 120_000,
  });
  await settled(page);

  const { version } = await api.info();
  await page.mouse.move(300, 400);
  const scroll = await watchFrames(page, () => wheel(page, 300, 100));
  // The wheel's last turns are still being animated.
  await page.waitForTimeout(500);
  await page.keyboard.press("Home");
  await page.locator(row(leaf.id)).waitFor();
  const drag = await watchFrames(page, async () => {
    await pointAt(page.locator(row(leaf.id)), 0.5);
    await page.mouse.down();
    await page.mouse.move(300, 400, { steps: 20 });
    await page.locator("[data-dragging]").first().waitFor();
    await wheel(page, 300, 50);
    await page.mouse.move(300, 500, { steps: 20 });
    await page.mouse.up();
    await page.getByRole("status", { name: "Save status" }).getByText("All changes saved").waitFor();
  });
  if ((await api.info()).version === version) throw new Error(`The drag in ${slug} moved nothing`);
  return Object.entries({ Scroll: scroll, "Drag and drop": drag }).map(([doing, frames]) => [
    `${doing}, ${what}`,
    count(frames.mostRows),
    frames.longestTask > 0 ? ms(frames.longestTask) : "under 50 ms",
    count(frames.perSecond),
    met(frames.mostRows < 150 && frames.longestTask <= 50),
  ]);
}

export async function measureScrolling(page: Page, open: Subject, wide: Subject): Promise<string> {
  return table(
    "Long lists (under 150 rows in the page, no task over 50 ms)",
    ["", "Rows in the page", "Longest task", "Frames a second", "Met"],
    [
      ...(await exercise(page, open, "ControlOrMeta+Shift+ArrowRight", `${open.title} rows open`)),
      ...(await exercise(page, wide, "ArrowRight", `a parent of ${count(wide.root.childrenCount)}`)),
    ],
  );
}
