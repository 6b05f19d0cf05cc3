import type { Page } from "@playwright/test";
import { row } from "./browser";
import { against, count, ms, table } from "./report";
import { timeVisit } from "./stopwatch";
import type { Subject } from "./subjects";
import { elapsed, inTurns } from "./timing";

/** Follows links to both ends of a very long list of children, and sorts it. */
export async function measureWide(page: Page, { slug, api, root }: Subject): Promise<string> {
  const ids: number[] = [];
  let cursor: string | undefined;
  do {
    const { data, next } = await api.children(root.id, { limit: 5_000, cursor });
    ids.push(...data.map(({ id }) => id));
    cursor = next;
  } while (cursor);

  const [first = NaN, last = NaN] = await inTurns([ids[0], ids.at(-1)], { rounds: 5 }, (id) =>
    timeVisit(page, `/trees/${slug}?category=${id}`, row(id)),
  );
  await page.goto("about:blank");
  const [sorting = NaN] = await inTurns([root], { rounds: 3 }, async ({ id }) => {
    const time = await elapsed(() => api.sort({ parentId: id }));
    await api.undo();
    return time;
  });
  return table(
    `A parent of ${count(ids.length)}`,
    ["", "Time", "Ratio", "Target", "Met"],
    [
      ["Follow a link to the first child", ms(first), "", "", ""],
      ["Follow a link to the last child", ms(last), ...against(last / first, 2)],
      ["Sort the children", ms(sorting), "", "", ""],
    ],
  );
}
