import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "../../playwright";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const unique = (name) => `${name}-${crypto.randomUUID().slice(0, 8)}`;

/** Goes to a page, and waits until its buttons work. */
async function visit(page, path) {
  await page.goto(path);
  await expect(async () => {
    await button(page, "Account").click();
    await expect(page.getByRole("menu")).toBeVisible({ timeout: 500 });
  }).toPass();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("menu")).toBeHidden();
}

async function submitSignIn(page, email, password) {
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(password);
  await button(page, "Sign in").click();
}

async function manage(page, name, item) {
  await button(page, `Manage ${name}`).click();
  await page.getByRole("menuitem", { name: item }).click();
  return page.getByRole("dialog");
}

const expectAccessible = async (page) =>
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

test("signing out and in again leads back to the page that was asked for", async ({ plant, signIn }) => {
  const tree = await plant("Food", { open: false });
  const { page, email, password } = await signIn("editor");
  await visit(page, "/");
  await button(page, "Account").click();
  await expect(page.getByRole("menuitem")).toHaveText(["Your account", "Sign out"]);
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await page.waitForURL("/sign-in");

  await page.goto(`/trees/${tree.slug}?locale=en`);
  await submitSignIn(page, email, "a wrong guess");
  await expect(page.getByText("The email or password is wrong")).toBeVisible();
  await expect(page.getByLabel("Email")).toHaveValue(email);
  await expectAccessible(page);
  await submitSignIn(page, email, password);
  await expect(tree.on(page).row("Food")).toBeVisible();
});

test("signing in works at localhost too, and without script", async ({ espalier, browser }) => {
  const email = `${unique("viewer")}@example.com`;
  await espalier.run(["user", "add", email, "--role", "viewer", "--password-stdin"], {
    input: "correct horse\n",
  });
  const baseURL = espalier.url.replace("127.0.0.1", "localhost");
  const page = await browser.newPage({ baseURL, javaScriptEnabled: false });
  await page.goto("/sign-in?next=//elsewhere.invalid");
  await submitSignIn(page, email, "correct horse");
  await expect(page).toHaveURL(`${baseURL}/`);
  await page.close();
});

test("an invited editor of one tree joins by link, and history names them", async ({
  page,
  plant,
  browser,
}) => {
  const [theirs, other] = [unique("Theirs"), unique("Other")];
  const tree = await plant("Food\nDrinks", { name: theirs, open: false });
  await plant("", { name: other, open: false });
  await visit(page, "/settings/people");
  await button(page, "Invite").click();
  await page.getByLabel("Email").fill("not an address");
  await page.getByLabel("Only chosen trees").check();
  await page.getByLabel(theirs).check();
  await button(page, "Create link").click();
  await expect(page.getByText("An email address looks like")).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("Email").fill(`${unique("editor")}@example.com`);
  await button(page, "Create link").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();

  const invited = await browser.newPage();
  await invited.goto(link);
  await invited.getByLabel("Name").fill("Editor <b>One</b>");
  await invited.getByLabel("Password").fill("correct horse");
  await button(invited, "Save and sign in").click();
  await expect(invited.getByText(theirs)).toBeVisible();
  await expect(invited.getByText(other)).toHaveCount(0);

  await tree.on(invited).open();
  await tree.on(invited).drag("Drinks", { before: "Food" });
  await tree.expectStored("Drinks\nFood");
  await page.goto(`/trees/${tree.slug}/history`);
  await expect(page.getByRole("list", { name: "Changes" }).getByText("Editor <b>One</b>")).toBeVisible();
  await invited.goto(link);
  await expect(invited.getByRole("heading", { name: "This link doesn't work" })).toBeVisible();
  await invited.close();
});

test("an admin changes a role, disables, enables, resets and removes", async ({ page, signIn }) => {
  const person = await signIn("editor", { name: unique("Colleague") });
  const row = page.getByRole("row", { name: person.name });
  const expectSignedOut = async () => {
    await person.page.goto("/");
    await expect(person.page).toHaveURL("/sign-in");
  };
  await visit(page, "/settings/people");
  await expectAccessible(page);

  await (await manage(page, person.name, "Change role…")).getByLabel("Viewer").check();
  await button(page, "Save").click();
  await expect(row).toContainText("Viewer");

  await button(await manage(page, person.name, "Disable…"), "Disable").click();
  await expect(row).toContainText("Disabled");
  await expectSignedOut();
  await button(await manage(page, person.name, "Enable…"), "Enable").click();
  await expect(row).not.toContainText("Disabled");
  await submitSignIn(person.page, person.email, person.password);
  await person.page.waitForURL("/");

  await button(await manage(page, person.name, "Reset password…"), "Reset password").click();
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(/\/join\?token=/);
  await button(page, "Done").click();
  await expectSignedOut();

  await button(await manage(page, person.name, "Remove…"), "Remove").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(row).toHaveCount(0);
});

test("a person changes their own password, and stays signed in", async ({ signIn, browser }) => {
  const { page, email, password } = await signIn("viewer");
  await visit(page, "/settings/account");
  await page.getByLabel("Current password").fill("a wrong guess");
  await page.getByLabel("New password").fill("battery staple");
  await button(page, "Change password").click();
  await expect(page.getByText("This is not your current password")).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("Current password").fill(password);
  await button(page, "Change password").click();
  await expect(page.getByText("Changed your password")).toBeVisible();
  await page.reload();
  await expect(page.getByRole("heading", { name: "Your account" })).toBeVisible();

  const elsewhere = await browser.newPage();
  await elsewhere.goto("/sign-in");
  await submitSignIn(elsewhere, email, "battery staple");
  await elsewhere.waitForURL("/");
  await elsewhere.close();
});

test("a key is shown once, and works until it is revoked", async ({ page, request }) => {
  const name = unique("Web shop");
  await visit(page, "/settings/keys");
  await button(page, "New key").click();
  await page.getByLabel("Name").fill(name);
  await button(page, "Create key").click();
  const key = await page.getByRole("textbox", { name: "Key" }).inputValue();
  const status = async () =>
    (await request.get("/api/v1/trees", { headers: { authorization: `Bearer ${key}` } })).status();
  expect(await status()).toBe(200);

  await visit(page, "/settings/keys");
  expect(await page.content()).not.toContain(key);
  await expectAccessible(page);
  await button(page, `Revoke ${name}`).click();
  await button(page, "Revoke").click();
  await expect(page.getByRole("row", { name })).toContainText("Revoked");
  expect(await status()).toBe(401);
});
