import { f as ChangeResult, i as Command, r as TreeSettings, t as Client } from "./index-DagqAxXn.js";
import { PgDatabase } from "drizzle-orm/pg-core";
import { Cookie, Locator, Page, expect } from "@playwright/test";
import * as _$playwright_test0 from "playwright/test";
//#region playwright/driver.d.ts
type Destination = {
  before: string;
} | {
  after: string;
} | {
  inside: string;
};
/**
 * Works one tree in the editor. A category is given by its name, or where two share one by the end of
 * its path, such as `Men > Citrus`. Actions return as soon as the input is sent, and expect nothing.
 */
declare class TreeDriver {
  #private;
  readonly page: Page;
  readonly slug: string;
  constructor(page: Page, slug: string, server: {
    url: string;
    client: Client;
  });
  /** The same tree on another page, such as another person's. */
  on(page: Page): TreeDriver;
  /** The row of that name, while it is drawn. */
  row(name: string): Locator;
  id(name: string): Promise<number>;
  /** Changes the tree through the HTTP API, as another client would. */
  send(...commands: Command[]): Promise<ChangeResult>;
  /** Loads the editor, or loads it again. */
  open(): Promise<void>;
  /** Opens the category's ancestors and scrolls to it, without selecting it. */
  reveal(name: string): Promise<Locator>;
  select(...names: string[]): Promise<void>;
  /** Moves a category with the mouse, along with the others that are selected if it is one of them. */
  drag(name: string, destination: Destination): Promise<void>;
  /** Moves a category with the keyboard. */
  move(name: string, destination: Destination): Promise<void>;
  undo(): Promise<void>;
  redo(): Promise<void>;
  /** Waits until the server has answered every change made on this page. Text that is still in its field is no change yet. */
  saved(): Promise<void>;
  /** Expects this whole tree both in the database and, with every branch opened, on the screen. */
  expect(outline: string): Promise<void>;
  /** Expects these rows, saved or not. Closed branches stay closed. */
  expectShown(outline: string): Promise<void>;
  expectStored(outline: string): Promise<void>;
}
//#endregion
//#region lib/auth/actor.d.ts
declare const roles: readonly ["viewer", "editor", "admin"];
type Role = (typeof roles)[number];
//#endregion
//#region playwright/server.d.ts
interface Server {
  /** Such as `http://127.0.0.1:41234`. */
  url: string;
  /** Runs the `espalier` command on this server's data, and gives its output. Throws unless it exits with 0. */
  run: (args: string[], options?: {
    input?: string;
  }) => Promise<string>;
  /** What the server has printed so far. */
  output(): string;
  stop(): Promise<void>;
}
//#endregion
//#region playwright/fixtures.d.ts
interface Access {
  name?: string;
  /** Slugs of the trees that the role is limited to. */
  trees?: string[];
}
interface Espalier extends Pick<Server, "url" | "run"> {
  /** An admin's API key. */
  key: string;
  addKey(role: Role, access?: Access): Promise<string>;
}
interface Person {
  page: Page;
  name: string;
  email: string;
  password: string;
}
interface TestFixtures {
  /** Makes a new tree from an outline and, unless `open` is false, opens its editor in `page`. */
  plant: (outline: string, options?: Partial<TreeSettings> & {
    open?: boolean;
  }) => Promise<TreeDriver>;
  /** Adds a person, and signs them in in a browser context of their own. */
  signIn: (role: Role, access?: Access) => Promise<Person>;
}
interface WorkerFixtures {
  espalier: Espalier;
  _espalierAdmin: Cookie[];
}
declare const test: _$playwright_test0.TestType<_$playwright_test0.PlaywrightTestArgs & _$playwright_test0.PlaywrightTestOptions & TestFixtures, _$playwright_test0.PlaywrightWorkerArgs & _$playwright_test0.PlaywrightWorkerOptions & WorkerFixtures>;
//#endregion
//#region playwright/widgets.d.ts
/** Chooses a category in a picker, by its name or the end of its path. */
declare function choose(picker: Locator, name: string): Promise<void>;
/** Ticks a category in a checkbox tree, or with `false` unticks it. One that is so already is left alone. */
declare function tick(checkboxTree: Locator, name: string, checked?: boolean): Promise<void>;
//#endregion
export { type TreeDriver, choose, expect, test, tick };