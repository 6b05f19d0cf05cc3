import type { Page } from "@playwright/test";
import { met, ms, table } from "./report";
import { timeVisit } from "./stopwatch";
import type { Subject } from "./subjects";
import { inTurns } from "./timing";

const picture = "[aria-label=Treemap] a";
const everything = `main:has(${picture}):has(section[aria-busy]):not(:has([aria-busy=true]))`;

/** In milliseconds. */
const target = 3_000;

const visits = [
  { what: "The picture", query: "", until: picture },
  { what: "The picture and all findings", query: "", until: everything },
  { what: "The same, by items", query: "?by=items", until: everything },
];

/** Opens the overview, each time after a change, so that the server has kept nothing of the tree. */
export async function measureOverview(page: Page, subjects: Subject[]): Promise<string> {
  const rows = [];
  for (const { what, query, until } of visits) {
    const times = await inTurns(subjects, { rounds: 5 }, async ({ slug, api, root }) => {
      await api.update(root.id, { description: "Changed" });
      await api.undo();
      const time = await timeVisit(page, `/trees/${slug}/overview${query}`, until);
      // What is still loading would slow the next visit.
      await page.locator(everything).waitFor({ state: "attached" });
      await page.goto("about:blank");
      return time;
    });
    rows.push([what, ...times.map(ms), ms(target), met(Math.max(...times) <= target)]);
  }
  return table("Opening the overview", ["", ...subjects.map(({ title }) => title), "Target", "Met"], rows);
}
