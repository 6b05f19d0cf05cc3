import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "tsdown";
import { choose, expect, expectAccessible, row, test, tick } from "./testing/site";

let script, html;

test.beforeAll(async () => {
  const outDir = await mkdtemp(join(tmpdir(), "espalier-host-"));
  await build({
    config: false,
    entry: "e2e/widgets/testing/react-host.tsx",
    outDir,
    platform: "browser",
    fixedExtension: true,
    // React's development build reports a faulty hydration, and runs effects twice.
    define: { "process.env.NODE_ENV": '"development"' },
    deps: { alwaysBundle: [/./] },
    dts: false,
    logLevel: "error",
  });
  const file = join(outDir, "react-host.mjs");
  script = await readFile(file, "utf8");
  html = (await import(pathToFileURL(file).href)).html();
  await rm(outDir, { recursive: true });
});

async function open(page, site, css = "") {
  site.serve("/host.js", "text/javascript", script);
  site.serve(
    "/host.css",
    "text/css",
    `.dialog { position: fixed; inset: 30%; height: 50px; overflow: auto } ${css}`,
  );
  site.serve(
    "/",
    "text/html",
    `<!doctype html><html lang="en"><title>Shop</title><link rel="stylesheet" href="/host.css">
    <div id="app">${html}</div><script type="module" src="/host.js"></script>`,
  );
  await page.goto(site.url, { waitUntil: "commit" });
}

const hydrated = (page) => expect(page.locator("main")).toHaveAttribute("data-ready", "true");
const combobox = (page, name) => page.getByRole("combobox", { name });
const more = (page) => page.getByRole("group", { name: "More" });

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the select and the breadcrumbs work, and the other fields keep their values", async ({
    page,
    site,
  }) => {
    await open(page, site);
    await expect(page.getByRole("link")).toHaveText(["Food", "Fruit", "Citrus", "Lime"]);
    await expect(page.locator("ol")).toHaveCSS("display", "flex");
    await combobox(page, "Parent").selectOption("Carrot");
    expect(await site.submit()).toEqual([
      ["parent", "Carrot"],
      ["aisle", "Drinks"],
      ["main", "Lemon"],
      ["more", "Tea"],
    ]);
  });
});

test("a choice made before hydration is kept", async ({ page, site }) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route("**/host.js", (route) => held.then(() => route.continue()));
  await open(page, site);
  await combobox(page, "Parent").selectOption("Carrot");
  release();
  await hydrated(page);
  expect(await site.values("parent")).toEqual(["Carrot"]);
});

test("controlled or not, the fields tell their form of changes, and a reset restores only the uncontrolled", async ({
  page,
  site,
}) => {
  await open(page, site);
  await hydrated(page);
  await combobox(page, "Parent").selectOption("Carrot");
  await combobox(page, "Aisle").selectOption("Food");
  await choose(combobox(page, "Main"), "Apple");
  await row(page, "Food").click();
  await tick(more(page), "Lime");
  await expect(page.locator("output")).toHaveText("parent aisle main more");
  await expectAccessible(page);

  await page.getByRole("button", { name: "Clear" }).click();
  await page.getByRole("button", { name: "Save" }).click();
  await expect(combobox(page, "Main")).toBeFocused();
  await expect(combobox(page, "Main")).toHaveJSProperty("validationMessage", "Choose a category.");

  await page.getByRole("button", { name: "Reset" }).click();
  expect(await site.submit()).toEqual([
    ["parent", "Carrot"],
    ["aisle", "Drinks"],
    ["main", "Lemon"],
    ["more", "Tea"],
    ["more", "Lime"],
  ]);
});

test("in a Base UI dialog, a choice and Escape close only the popup", async ({ page, site }) => {
  await open(page, site);
  await hydrated(page);
  await page.getByRole("button", { name: "Move", exact: true }).click();
  await combobox(page, "Destination").click();
  await row(page, "Top level").click();
  await expect(combobox(page, "Destination")).toHaveValue("");
  await page.keyboard.press("ArrowDown");
  await expect(row(page, "Top level")).toHaveAttribute("aria-selected", "true");
  await page.keyboard.press("Escape");
  await expect(combobox(page, "Destination")).toHaveAttribute("aria-expanded", "false");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
});

test("the host's styles do not reach in, but its custom properties do", async ({ page, site }) => {
  const looks = async (css) => {
    await open(page, site, css);
    await hydrated(page);
    await expect(row(page, "Drinks")).toBeVisible();
    return page.locator("[data-espalier] :not(style)").evaluateAll((elements) =>
      elements.map((element) => {
        const { color, backgroundColor, margin, padding, fontSize, textTransform, display } =
          getComputedStyle(element);
        return [
          element.localName,
          color,
          backgroundColor,
          margin,
          padding,
          fontSize,
          textTransform,
          display,
        ].join();
      }),
    );
  };
  const loud = `main { color: red; text-transform: uppercase; font-size: 30px }
    .form input, .form select, .form button, .form span, li, ul, ol, a { margin: 9px; padding: 9px; background: red; display: table }`;
  expect(await looks(loud)).toEqual(await looks(""));
  await looks(".form { --espalier-accent: rgb(1, 2, 3) }");
  await expect(row(page, "Drinks").locator("[part=box]")).toHaveCSS("background-color", "rgb(1, 2, 3)");
  await expect(page.getByRole("button", { name: "Save" })).toHaveCSS("appearance", "auto");
});
