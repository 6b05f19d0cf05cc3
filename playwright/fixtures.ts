import { randomBytes } from "node:crypto";
import {
  test as base,
  type BrowserContext,
  type Cookie,
  expect,
  type Page,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type PlaywrightWorkerArgs,
  type PlaywrightWorkerOptions,
  type TestType,
} from "@playwright/test";
import type { Role } from "@/lib/auth/actor";
import { createClient } from "@/lib/client";
import type { TreeSettings } from "@/lib/model/settings";
import { TreeDriver } from "./driver";
import { parseOutline } from "./outline";
import { runningServer, type Server, startServer } from "./server";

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
  plant: (outline: string, options?: Partial<TreeSettings> & { open?: boolean }) => Promise<TreeDriver>;
  /** Adds a person, and signs them in in a browser context of their own. */
  signIn: (role: Role, access?: Access) => Promise<Person>;
}

interface WorkerFixtures {
  espalier: Espalier;
  _espalierAdmin: Cookie[];
}

const unique = () => randomBytes(6).toString("hex");
const capitalised = (role: Role) => role.charAt(0).toUpperCase() + role.slice(1);
const grantFlags = (role: Role, trees: string[] = []) => [
  `--role=${role}`,
  ...trees.map((slug) => `--tree=${slug}`),
];

async function signInNew(espalier: Espalier, context: BrowserContext, role: Role, access: Access = {}) {
  const { name = capitalised(role), trees } = access;
  const email = `${role}-${unique()}@example.com`;
  const password = unique();
  const flags = [...grantFlags(role, trees), `--name=${name}`, "--password-stdin"];
  await espalier.run(["user", "add", email, ...flags], { input: password });
  const page = await context.newPage();
  await page.goto(`${espalier.url}/sign-in`);
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in" }).click();
  await page.waitForURL(`${espalier.url}/`);
  return { page, name, email, password };
}

const slowStart = { scope: "worker", timeout: 120_000 } as const;

// Written out, since the inferred type names the `playwright` package, which the user may not have.
type Test = TestType<
  PlaywrightTestArgs & PlaywrightTestOptions & TestFixtures,
  PlaywrightWorkerArgs & PlaywrightWorkerOptions & WorkerFixtures
>;

export const test: Test = base.extend<TestFixtures, WorkerFixtures>({
  espalier: [
    // Playwright reads a fixture's needs from this pattern, so it must be there even when empty.
    async ({}, provide) => {
      const given = process.env.ESPALIER_TEST_URL;
      const server = given ? runningServer(given) : await startServer();
      const { url, run } = server;
      const addKey: Espalier["addKey"] = async (role, { name = `${capitalised(role)} key`, trees } = {}) =>
        (await run(["key", "add", ...grantFlags(role, trees), "--", name])).trim();
      try {
        await provide({ url, run, addKey, key: await addKey("admin") });
      } finally {
        await server.stop();
      }
    },
    slowStart,
  ],

  _espalierAdmin: [
    async ({ espalier, browser }, provide) => {
      const context = await browser.newContext();
      await signInNew(espalier, context, "admin");
      const cookies = await context.cookies();
      await context.close();
      await provide(cookies);
    },
    { ...slowStart, box: true },
  ],

  baseURL: ({ baseURL, espalier }, provide) => provide(baseURL ?? espalier.url),

  async context({ context, _espalierAdmin }, provide) {
    await context.addCookies(_espalierAdmin);
    await provide(context);
  },

  async plant({ espalier: { url, key }, page }, provide) {
    const client = createClient({ server: url, key });
    await provide(async (outline, { open = true, ...settings } = {}) => {
      const lines = parseOutline(outline);
      const { slug } = await client.createTree({ name: "Test tree", slug: `tree-${unique()}`, ...settings });
      const tree = new TreeDriver(page, slug, { url, client });
      if (lines.length > 0) await tree.send({ type: "plant", lines });
      if (open) await tree.open();
      return tree;
    });
  },

  async signIn({ espalier, browser }, provide) {
    const contexts: BrowserContext[] = [];
    await provide(async (role, access) => {
      const context = await browser.newContext();
      contexts.push(context);
      return signInNew(espalier, context, role, access);
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});

export { expect };
