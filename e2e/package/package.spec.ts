import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { EmbeddedPostgres } from "@/db/embedded";
import { packageRoot } from "@/db/package-root";
import { createClient } from "@/lib/client";
import { choose } from "../../playwright";
import { Project } from "./testing/project";

const { devDependencies } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
const pinned = (...names) => names.map((name) => `${name}@${devDependencies[name]}`);

const projects = [];
const project = (example?) => projects[projects.push(new Project(example)) - 1];
let tarball, owner, server, setupLink;

test.beforeAll(async () => {
  test.setTimeout(900_000);
  owner = project();
  await owner.run(["npm", "pack", packageRoot]);
  tarball = join(
    owner.folder,
    readdirSync(owner.folder).find((name) => name.endsWith(".tgz")),
  );
  await owner.run(["npm", "install", "--ignore-scripts", tarball]);
  [server, setupLink] = await owner.serve(["npx", "--no-install", "espalier", "serve", "--port", "0"]);
  await owner.run(["npx", "--no-install", "espalier", "tree", "set", "garden-shop", "--public"]);
});

test.afterAll(() => Promise.all(projects.map((each) => each.remove())));

async function expectEditor(page, link) {
  await page.goto(link);
  await page.getByLabel("Email").fill("admin@example.com");
  await page.getByLabel("Password").fill("correct horse");
  await page.getByLabel("Password").press("Enter");
  await expect(page.getByRole("treeitem", { name: "Plants", exact: true })).toBeVisible();
}

async function expectEntryPoints(user) {
  await user.run([
    "npm",
    "install",
    ...pinned("typescript", "drizzle-orm", "@playwright/test", "@types/node", "@types/react"),
  ]);
  user.write(
    "entries.ts",
    `import { createClient } from "espalier/client";
    import "espalier/elements";
    import { test } from "espalier/playwright";
    import { Picker } from "espalier/react";
    import { Forest, nestedSet } from "espalier/tree";

    console.log([createClient, test, Picker, Forest, nestedSet].map((each) => typeof each).join());

    // Each of these would compile if a type had been lost.
    export const mistakes = () => [
      // @ts-expect-error
      createClient().tree("shop").move(1, { under: 2 }),
      // @ts-expect-error
      test("", ({ plant }) => void plant(7)),
      // @ts-expect-error
      Picker({ tree: 7 }),
      // @ts-expect-error
      nestedSet("table"),
    ];`,
  );
  await user.run([
    "npx",
    "tsc",
    "--strict",
    "--skipLibCheck",
    "--module",
    "nodenext",
    "--types",
    "node",
    "entries.ts",
  ]);
  expect(await user.run(["node", "entries.js"])).toBe("function,function,function,function,function\n");
}

test("from the tarball, the editor runs and each entry point has its types", async ({ page }) => {
  await expectEditor(page, setupLink);
  // Turbopack puts links to the packages that it did not bundle here, and npm can't pack links.
  expect(existsSync(join(packageRoot, ".next/node_modules"))).toBe(false);
  const user = project();
  await user.run(["npm", "install", tarball]);
  await expectEntryPoints(user);
});

test("from a git URL too", async ({ page }) => {
  const user = project();
  await user.run(["npm", "install", `git+${pathToFileURL(packageRoot).href}`]);
  await expectEntryPoints(user);
  const [, link] = await user.serve(["npx", "--no-install", "espalier", "serve", "--port", "0"]);
  await expectEditor(page, link);
});

test("the library, the client and the widgets load only the user's own Drizzle and React", async () => {
  const user = project();
  await user.run(["npm", "install", tarball, "react@19.2", "react-dom@19.2", "drizzle-orm@0.45.0"]);
  expect(existsSync(join(user.folder, "node_modules/espalier/node_modules"))).toBe(false);
  user.write(
    "spy.js",
    `import { writeSync } from "node:fs";
    export function resolve(name, context, next) {
      if (context.parentURL?.includes("/espalier/dist/") && !name.startsWith(".")) writeSync(1, name + " ");
      return next(name, context);
    }`,
  );
  async function packagesLoadedBy(entry) {
    user.write(
      "load.js",
      `import { register } from "node:module";
      register("./spy.js", import.meta.url);
      await import("espalier/${entry}");`,
    );
    return [...new Set((await user.run(["node", "load.js"])).match(/(?<!\S)[^\s/]+/g))];
  }
  expect(await packagesLoadedBy("tree")).toEqual(["drizzle-orm"]);
  expect(await packagesLoadedBy("react")).toEqual(["react"]);
  expect(await packagesLoadedBy("elements")).toEqual([]);
  expect(await packagesLoadedBy("client")).toEqual([]);
});

test("examples/tree keeps a tree in its own table", async () => {
  const user = project("tree");
  await user.run(["npm", "install", tarball]);
  await user.run(["npx", "tsc"]);
  const postgres = new EmbeddedPostgres(join(user.folder, "database"), { throwaway: true });
  const output = await user
    .run(["npm", "start", "--silent"], { DATABASE_URL: await postgres.acquire() })
    .finally(postgres.release);
  expect(output).toBe(readFileSync(join(user.folder, "output.txt"), "utf8"));
});

test("examples/next renders the React widgets", async ({ page }) => {
  const user = project("next");
  await user.run(["npm", "install", tarball]);
  await user.run(["npm", "run", "build"]);
  const start = ["npm", "start", "--", "--hostname", "127.0.0.1", "--port", "0"];
  const [site] = await user.serve(start, { ESPALIER_SERVER: server });
  for (const [path, name] of [
    ["/", "Tea"],
    ["/server", "Cherries"],
  ]) {
    await page.goto(site + path, { waitUntil: "networkidle" });
    await choose(page.getByRole("combobox", { name: "Main category" }), name);
    await expect(page.getByRole("combobox", { name: "Main category" })).toHaveValue(name);
  }
});

test("examples/shop shows a category's content, and follows it when it is renamed and moved", async ({
  page,
}) => {
  const user = project("shop");
  await user.run(["npm", "install", tarball]);
  await user.run(["npx", "tsc"]);
  const [site] = await user.serve(["npm", "start"], { ESPALIER_SERVER: server, PORT: "0" });
  const crumbs = page.getByRole("navigation", { name: "Breadcrumb" }).getByRole("link");

  await page.goto(site);
  const menu = page.getByRole("navigation", { name: "Menu" });
  await expect(menu).not.toContainText("Clearance");
  await menu.getByRole("link", { name: "Plants" }).click();
  await page.getByRole("link", { name: "Fruit trees" }).click();
  await page.getByRole("link", { name: "de", exact: true }).click();
  await expect(page).toHaveURL(`${site}/de/pflanzen/obstbaeume`);
  await expect(page).toHaveTitle("Obstbäume für kleine Gärten");
  await expect(crumbs).toHaveText(["Pflanzen", "Obstbäume"]);
  await expect(page.getByRole("heading", { name: "Welche Form?" })).toBeVisible();
  const picture = page.getByRole("img", { name: "Ein blühender Spalierbaum" });
  await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);

  const key = await owner.run(["npx", "--no-install", "espalier", "key", "add", "Shop", "--role", "editor"]);
  const tree = createClient({ server, key: key.trim() }).tree("garden-shop");
  const [pears, tools] = [await tree.byPath("plants/fruit-trees/pears"), await tree.byPath("tools")];
  await tree.update(pears.id, {
    locale: "de",
    name: "<b>Größte</b> Birnen",
    fields: { long_text: `![Inline](${tools.fields.image})` },
  });
  await tree.move(pears.id, { lastChildOf: tools.id });
  const old = await page.goto(`${site}/de/pflanzen/obstbaeume/birnen`);
  expect((await old.request().redirectedFrom().response()).status()).toBe(301);
  await expect(page).toHaveURL(`${site}/de/werkzeug/b-groesste-b-birnen`);
  await expect(crumbs).toHaveText(["Werkzeug", "<b>Größte</b> Birnen"]);
  await expect(page.getByRole("img", { name: "Inline" })).toHaveJSProperty("naturalWidth", 640);
  expect((await page.goto(`${site}/en/clearance`)).status()).toBe(404);
});

test("examples/html shows the elements", async ({ page }) => {
  const html = readFileSync(join(packageRoot, "examples/html/index.html"), "utf8");
  const site = createServer((_, response) =>
    response.setHeader("Content-Type", "text/html").end(html.replaceAll("http://127.0.0.1:3000", server)),
  ).unref();
  await once(site.listen(0, "127.0.0.1"), "listening");
  await page.goto(`http://127.0.0.1:${site.address().port}`);
  await choose(page.getByRole("combobox", { name: "Main category" }), "Cherries");
  await expect(page.getByRole("link", { name: "Stone fruit" })).toBeVisible();
});

test("the first example of docs/testing.md passes", async () => {
  const user = project();
  await user.run(["npm", "install", tarball, ...pinned("@playwright/test")]);
  const [, example] = /```ts\n(.*?)```/s.exec(readFileSync(join(packageRoot, "docs/testing.md"), "utf8"));
  user.write("moves.spec.ts", example);
  const { use } = test.info().project;
  user.write("playwright.config.js", `export default ${JSON.stringify({ use, timeout: 120_000 })};`);
  expect(await user.run(["npx", "playwright", "test"])).toContain("1 passed");
});
