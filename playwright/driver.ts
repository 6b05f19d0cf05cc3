import { expect, type Locator, type Page, test } from "@playwright/test";
import type { Category, ChangeResult, Client } from "@/lib/client";
import type { Command } from "@/lib/model/commands";
import { cutAndPaste, enterTree } from "./keyboard";
import { dragRow, type Side } from "./mouse";
import { findLine, formatOutline, lastName, type Line, parseOutline } from "./outline";
import { centre, findRow, look, type Row, rowsFrom, rowWithId } from "./rows";

export type Destination = { before: string } | { after: string } | { inside: string };

function sideOf(destination: Destination): [Side, string] {
  if ("before" in destination) return ["before", destination.before];
  return "after" in destination ? ["after", destination.after] : ["inside", destination.inside];
}

/** A failure then points at the line of the test, not into the driver. */
const step = <T>(title: string, body: () => Promise<T>) => test.step(title, body, { box: true });

const matches = (what: string, read: () => Promise<Line[]>, outline: string) =>
  expect
    .poll(async () => formatOutline(await read()), { message: what, intervals: [20, 50, 100, 250] })
    .toBe(formatOutline(parseOutline(outline)));

/**
 * Works one tree in the editor. A category is given by its name, or where two share one by the end of
 * its path, such as `Men > Citrus`. Actions return as soon as the input is sent, and expect nothing.
 */
export class TreeDriver {
  readonly #server: { url: string; client: Client };
  readonly #list: Locator;
  readonly #unsaved: Locator;
  #read?: { version: number; categories: Category[] };

  constructor(
    readonly page: Page,
    readonly slug: string,
    server: { url: string; client: Client },
  ) {
    this.#server = server;
    this.#list = page.getByRole("tree", { name: "Categories", exact: true });
    // A viewer has nothing to save, and no status.
    const status = page.getByRole("status", { name: "Save status", includeHidden: true });
    this.#unsaved = status.filter({ hasNotText: /^(All changes saved|Unsaved text)$/ });
  }

  /** The same tree on another page, such as another person's. */
  on(page: Page): TreeDriver {
    return new TreeDriver(page, this.slug, this.#server);
  }

  /** The row of that name, while it is drawn. */
  row(name: string): Locator {
    return this.#list.getByRole("treeitem", { name, exact: true });
  }

  async id(name: string): Promise<number> {
    return findLine(await this.#stored(), name).line.id;
  }

  /** Changes the tree through the HTTP API, as another client would. */
  send(...commands: Command[]): Promise<ChangeResult> {
    return this.#server.client.tree(this.slug).batch(commands);
  }

  /** Loads the editor, or loads it again. */
  open(): Promise<void> {
    return step("Open the editor", async () => {
      await this.page.goto(`${this.#server.url}/trees/${this.slug}`);
      await expect(this.#list).toBeAttached();
      await look(this.#list);
    });
  }

  /** Opens the category's ancestors and scrolls to it, without selecting it. */
  reveal(name: string): Promise<Locator> {
    return step(`Reveal ${name}`, async () => {
      const row = await this.#find(name);
      await centre(this.#list, row);
      return rowWithId(this.#list, row.id);
    });
  }

  select(...names: string[]): Promise<void> {
    return step(`Select ${names.join(", ")}`, async () => {
      for (const [index, name] of names.entries()) {
        const label = (await this.reveal(name)).locator("[data-name]");
        await label.click({ modifiers: index > 0 ? ["ControlOrMeta"] : [] });
      }
    });
  }

  /** Moves a category with the mouse, along with the others that are selected if it is one of them. */
  drag(name: string, destination: Destination): Promise<void> {
    return this.#carry("Drag", dragRow, name, destination);
  }

  /** Moves a category with the keyboard. */
  move(name: string, destination: Destination): Promise<void> {
    return this.#carry("Move", cutAndPaste, name, destination);
  }

  undo(): Promise<void> {
    return step("Undo", () => this.#takeBack("ControlOrMeta+z"));
  }

  redo(): Promise<void> {
    return step("Redo", () => this.#takeBack("ControlOrMeta+Shift+z"));
  }

  /** Waits until the server has answered every change made on this page. Text that is still in its field is no change yet. */
  saved(): Promise<void> {
    return step("Wait until saved", () => expect(this.#unsaved, "unsaved changes").toHaveCount(0));
  }

  /** Expects this whole tree both in the database and, with every branch opened, on the screen. */
  expect(outline: string): Promise<void> {
    return step("Expect the tree", async () => {
      await this.saved();
      await matches("the stored tree", () => this.#stored(), outline);
      await matches("the tree on the screen", () => this.#openAll(), outline);
    });
  }

  /** Expects these rows, saved or not. Closed branches stay closed. */
  expectShown(outline: string): Promise<void> {
    return step("Expect the rows", () => matches("the rows on the screen", () => this.#shown(), outline));
  }

  expectStored(outline: string): Promise<void> {
    return step("Expect the stored tree", () => matches("the stored tree", () => this.#stored(), outline));
  }

  #carry(verb: string, carry: typeof dragRow, name: string, destination: Destination): Promise<void> {
    const [side, other] = sideOf(destination);
    return step(`${verb} ${name} ${side} ${other}`, async () => {
      const target = await this.#find(other);
      const source = await this.#find(name);
      // Opening the way to one may have pushed the other down.
      await carry(this.#list, source, side, await findRow(this.#list, target, target.top));
    });
  }

  /** Presses the keys, and says yes if the editor asks, as it does about a large change. */
  async #takeBack(keys: string): Promise<void> {
    await enterTree(this.#list);
    await this.page.keyboard.press(keys);
    // The question comes with the server's answer. A test that holds the answer back goes on without it.
    await this.#unsaved.waitFor({ state: "detached", timeout: 5_000 }).catch(() => undefined);
    const yes = this.page.getByRole("dialog").getByRole("button", { name: /^(Undo|Redo)$/ });
    if (await yes.isVisible()) await yes.click();
  }

  async #stored(): Promise<Category[]> {
    const tree = this.#server.client.tree(this.slug);
    const { version } = await tree.info();
    if (this.#read?.version === version) return this.#read.categories;
    const categories: Category[] = [];
    let cursor: string | undefined;
    do {
      const page = await tree.branch(null, { limit: 5_000, cursor });
      categories.push(...page.data);
      cursor = page.next;
    } while (cursor);
    this.#read = { version, categories };
    return categories;
  }

  async #shown(): Promise<Row[]> {
    const { top } = await look(this.#list);
    const rows: Row[] = [];
    for await (const row of rowsFrom(this.#list, 0)) rows.push(row);
    await look(this.#list, top);
    return rows;
  }

  async #openAll(): Promise<Row[]> {
    for (;;) {
      const rows = await this.#shown();
      const closed = rows.filter((row) => row.expanded === false);
      if (closed.length === 0) return rows;
      // From the bottom, so that opening one leaves the others where they were seen.
      for (const row of closed.reverse()) await this.#expand(row);
    }
  }

  async #expand(row: Row): Promise<void> {
    await centre(this.#list, row);
    const item = rowWithId(this.#list, row.id);
    await item.press("ArrowRight");
    await expect(item).not.toHaveAttribute("aria-expanded", "false");
  }

  async #find(name: string): Promise<Row> {
    // A row that is drawn needs no wait for the server, so a test can make a second move before the first is saved.
    const namesakes = (await this.#stored()).filter((category) => category.name === lastName(name));
    const drawn = (await look(this.#list)).rows.filter((row) => row.name === name && row.id > 0);
    if (drawn[0] && drawn.length === 1 && namesakes.length <= 1) return drawn[0];

    await this.saved();
    const { line, trail } = findLine(await this.#stored(), name);
    let below = 0;
    for (const ancestor of trail.slice(0, -1)) {
      const row = await findRow(this.#list, ancestor, below);
      if (!row.expanded) await this.#expand(row);
      below = row.top;
    }
    return findRow(this.#list, line, below);
  }
}
