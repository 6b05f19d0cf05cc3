import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { chromium, type Locator, type Page } from "@playwright/test";
import { findChromium } from "@/scripts/chromium.js";
import type { Comparison } from "./report";
import { admin, type Stand } from "./stand";
import { addStopwatch, timeInput, timeVisit } from "./stopwatch";
import type { Subject } from "./subjects";
import { inTurns } from "./timing";

export const row = (id?: number) => `[role=treeitem][data-id${id === undefined ? "" : `="${id}"`}]`;
export const settled = (page: Page) => page.locator("[role=tree]:not([aria-busy=true])").first().waitFor();

/** Runs `work` with a page in which the admin is signed in. */
export async function withPage<T>(stand: Stand, work: (page: Page) => Promise<T>): Promise<T> {
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  try {
    const page = await browser.newPage({ baseURL: stand.url(), viewport: { width: 1280, height: 800 } });
    await addStopwatch(page);
    await page.goto("/sign-in");
    await page.getByLabel("Email").fill(admin.email);
    await page.getByLabel("Password").fill(admin.password);
    await page.getByRole("button", { name: "Sign in" }).click();
    await page.waitForURL("/");
    return await work(page);
  } finally {
    await browser.close();
  }
}

/** Moves the mouse onto a row's name, `share` of the way down the row. */
export async function pointAt(target: Locator, share: number): Promise<void> {
  const [box, name] = [await target.boundingBox(), await target.locator("[data-name]").boundingBox()];
  if (!box || !name) throw new Error(`${target.toString()} is not on the screen`);
  await target.page().mouse.move(name.x + 8, box.y + box.height * share, { steps: 4 });
}

/** A plain page on another origin, with a picker for the tree that its path names. */
async function hostPage(stand: Stand) {
  const host = createServer((request, response) => {
    const slug = /\w+/.exec(request.url ?? "")?.[0] ?? "";
    response.setHeader("Content-Type", "text/html").end(`<!doctype html>
      <script src="${stand.url()}/embed.js"></script>
      <espalier-picker server="${stand.url()}" tree="${slug}" name="category"></espalier-picker>`);
  });
  await once(host.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${(host.address() as AddressInfo).port}`, close: () => host.close() };
}

/** Drags the upper of the two leaves below the other. Gives the times until that is shown, and stored. */
async function drop(page: Page, { slug, leaves }: Subject, round: number): Promise<number[]> {
  const [upper, lower] = round % 2 === 0 ? leaves : [leaves[1], leaves[0]];
  await timeVisit(page, `/trees/${slug}?category=${lower.id}`, row(lower.id));
  await settled(page);
  const place = await page.locator(row(lower.id)).getAttribute("aria-posinset");
  await pointAt(page.locator(row(upper.id)), 0.5);
  await page.mouse.down();
  await pointAt(page.locator(row(lower.id)), 0.88);
  const shown = `${row(upper.id)}[aria-posinset="${place ?? ""}"]`;
  return timeInput(page, "pointerup", () => page.mouse.up(), [
    shown,
    '[aria-label="Save status"] .lucide-check',
  ]);
}

export async function measureBrowser(stand: Stand, page: Page, subjects: Subject[]): Promise<Comparison[]> {
  const rows: Comparison[] = [];
  async function add(what: string, time: (subject: Subject, round: number) => Promise<number | undefined>) {
    const times = await inTurns(
      subjects,
      { rounds: 9 },
      async (subject, round) => (await time(subject, round)) ?? NaN,
    );
    rows.push({ what, times, target: 1.5 });
  }

  await add("Open the editor, to the first rows", ({ slug }) => timeVisit(page, `/trees/${slug}`, row()));
  await add("Open the editor, until it can be worked with", ({ slug }) =>
    timeVisit(page, `/trees/${slug}`, `${row()}[tabindex]`),
  );
  const host = await hostPage(stand);
  try {
    await add("Open a picker, to the first rows", async ({ slug }) => {
      await page.goto(`${host.url}/${slug}`);
      return (
        await timeInput(page, "pointerdown", () => page.getByRole("combobox").click(), ["[role=treeitem]"])
      )[0];
    });
  } finally {
    host.close();
  }
  await add("Open a branch", async ({ slug, root, child }) => {
    await timeVisit(page, `/trees/${slug}`, row(root.id));
    await settled(page);
    return (
      await timeInput(page, "keydown", () => page.locator(row(root.id)).press("ArrowRight"), [row(child.id)])
    )[0];
  });
  await add("Follow a link to a deep category", ({ slug, leaves: [{ id }] }) =>
    timeVisit(page, `/trees/${slug}?category=${id}`, row(id)),
  );

  const stored = new Map(subjects.map((subject): [Subject, (number | undefined)[]] => [subject, []]));
  await add("A drop, until shown", async (subject, round) => {
    const [shown, saved] = await drop(page, subject, round);
    stored.get(subject)?.push(saved);
    return shown;
  });
  await add("A drop, until stored and read back", (subject, round) =>
    Promise.resolve(stored.get(subject)?.[round]),
  );
  return rows;
}
