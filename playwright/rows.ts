import type { Locator } from "@playwright/test";
import type { Line } from "./outline";

// The editor draws only the rows in view. These functions scroll to see the others, as a person would.

export interface Row extends Line {
  id: number;
  /** Null for a leaf. */
  expanded: boolean | null;
  /** In pixels from the top of the whole list. */
  top: number;
  height: number;
}

interface View {
  rows: Row[];
  top: number;
  height: number;
  atEnd: boolean;
}

/** Scrolls to `top` if given, and reads the rows once they have loaded and stand still. */
export async function look(tree: Locator, top?: number): Promise<View> {
  // Chromium draws a tab that is behind another only once a second, and each look takes two frames or more.
  if (tree.page().context().pages().length > 1) await tree.page().bringToFront();
  return tree.evaluate(async (list, wanted: number | undefined) => {
    if (wanted !== undefined) list.scrollTo({ top: wanted, behavior: "instant" });
    for (let before = ""; ;) {
      await new Promise(requestAnimationFrame);
      if (!list.isConnected) throw new Error("The tree has left the page");
      const origin = list.getBoundingClientRect().top - list.scrollTop;
      const rows = [...list.querySelectorAll("[role=treeitem][data-id]")].map((row) => ({
        id: Number(row.getAttribute("data-id")),
        name: row.ariaLabel ?? row.querySelector("[data-name]")?.textContent ?? "",
        depth: Number(row.ariaLevel) - 1,
        expanded: row.ariaExpanded === null ? null : row.ariaExpanded === "true",
        top: Math.round(row.getBoundingClientRect().top - origin),
        height: row.getBoundingClientRect().height,
      }));
      const view = {
        rows: rows.sort((a, b) => a.top - b.top),
        top: list.scrollTop,
        height: list.clientHeight,
        atEnd: list.scrollTop + list.clientHeight >= list.scrollHeight - 1,
      };
      const now = list.ariaBusy === "true" ? "" : JSON.stringify(view);
      if (now && now === before) return view;
      before = now;
    }
  }, top);
}

/** Every row from `top` downwards, once each and in order. */
export async function* rowsFrom(tree: Locator, top: number): AsyncGenerator<Row> {
  let view = await look(tree);
  if (top < view.top || top >= view.top + view.height) view = await look(tree, top);
  for (let reached = top; ; view = await look(tree, view.top + view.height)) {
    for (const row of view.rows) {
      // Rows that are drawn beyond the view, such as the focused one, may have others missing before them.
      if (row.top < reached || row.top >= view.top + view.height) continue;
      reached = row.top + 1;
      yield row;
    }
    if (view.atEnd) return;
  }
}

/** The row of a category whose ancestors are open. It lies at `below` or further down. */
export async function findRow(
  tree: Locator,
  { id, name }: Pick<Row, "id" | "name">,
  below = 0,
): Promise<Row> {
  const drawn = (await look(tree)).rows.find((row) => row.id === id);
  if (drawn) return drawn;
  for await (const row of rowsFrom(tree, below)) if (row.id === id) return row;
  throw new Error(`“${name}” is stored, but the screen does not show it`);
}

/** The last row that is shown of a row's branch: the row itself, if it is closed. */
export async function endOfBranch(tree: Locator, start: Row): Promise<Row> {
  let last = start;
  if (!start.expanded) return last;
  for await (const row of rowsFrom(tree, start.top + 1)) {
    if (row.depth <= start.depth) break;
    last = row;
  }
  return last;
}

/** Brings a row to the middle, away from the edges where a drag scrolls by itself. */
export async function centre(tree: Locator, row: Row): Promise<void> {
  const height = await tree.evaluate((list) => list.clientHeight);
  await look(tree, Math.max(0, row.top - (height - row.height) / 2));
}

export const rowWithId = (tree: Locator, id: number) => tree.locator(`[role=treeitem][data-id="${id}"]`);
