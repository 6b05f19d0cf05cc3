import { expect, test } from "@playwright/test";
import { createClient } from "../../lib/client";
import { TreeDriver } from "../../playwright/driver";
import { startServer } from "../../playwright/server";

test("a new user gets from the printed link to a first drag", async ({ page, browser }) => {
  test.setTimeout(120_000);
  const server = await startServer();
  try {
    await expect.poll(server.output).toContain("/setup?token=");
    const link = /http:\S+\/setup\?token=[\w-]+/.exec(server.output())[0];

    await page.goto(server.url);
    await expect(page.getByText("Open the one-time link")).toBeVisible();
    expect(await page.content()).not.toContain(new URL(link).searchParams.get("token"));

    await page.goto(link);
    await page.getByLabel("Email").fill("admin@example.com");
    await page.getByLabel("Password").fill("short");
    await page.getByRole("button", { name: "Create account" }).click();
    await expect(page.getByText("A password needs at least 8 characters")).toBeVisible();
    await page.getByLabel("Password").fill("correct horse");
    await page.getByRole("button", { name: "Create account" }).click();
    await page.waitForURL("**/trees/*");

    const key = (await server.run(["key", "add", "Test", "--role", "viewer"])).trim();
    const client = createClient({ server: server.url, key });
    const slug = new URL(page.url()).pathname.split("/")[2];
    const roots = async () => (await client.tree(slug).children(null)).data.map(({ name }) => name);
    const [first, second, ...rest] = await roots();
    const tree = new TreeDriver(page, slug, { url: server.url, client });
    await tree.drag(second, { before: first });
    await expect.poll(roots).toEqual([second, first, ...rest]);

    const stranger = await browser.newPage();
    await stranger.goto(link);
    await expect(stranger.getByRole("heading", { name: "This link doesn't work" })).toBeVisible();
    await stranger.close();
  } finally {
    await server.stop();
  }
});
