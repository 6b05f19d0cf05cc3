import { button, details, expect, field, tab, test } from "./screens/testing/fixtures";
import { alertOf, expectKept, holdWrites, nameField, press } from "./testing/editor";

const status = (page) => page.getByRole("status", { name: "Save status" });

/** Answers every write that holds `text` with this status, until the returned function is called. */
async function failWrites(page, text, code) {
  let failing = true;
  await page.route("**/trees/**", (route) =>
    failing && route.request().postData()?.includes(text)
      ? route.fulfill({ status: code, contentType: "text/html", body: "<h1>No</h1>" })
      : route.fallback(),
  );
  return () => (failing = false);
}

test("the status tells of text that is typed or refused", async ({ plant, page }) => {
  const tree = await plant("Apple");
  await tree.select("Apple");
  await field(page, "Description").fill("Crisp");
  await expect(status(page)).toHaveText("Unsaved text");
  await field(page, "Name").fill("");
  await press(page, "Enter");
  await expect(details(page).getByRole("alert")).toHaveText("A name can't be empty");
  await expect(status(page)).toHaveText("Unsaved text");
  await press(page, "Escape");
  await expect(status(page)).toHaveText("All changes saved");

  await tree.row("Apple").press("F2");
  await expect(nameField(page)).toBeFocused();
  await expect(status(page)).toHaveText("All changes saved");
  await page.keyboard.type("Pear");
  await expect(status(page)).toHaveText("Unsaved text");
});

test("a half-typed name warns before the tab closes, and is saved on going back", async ({ plant, page }) => {
  const tree = await plant("Apple");
  await tab(page, "History").click();
  await expect(page).toHaveURL(/history/);
  await tab(page, "Categories").click();
  await tree.select("Apple");
  await press(page, "F2");
  await page.keyboard.type("Pear");
  const warning = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  await (await warning).dismiss();
  await page.goBack();
  await tree.expectStored("Pear");
});

test("a change that keeps failing holds up only what depends on it, and can be tried again after a reload", async ({
  plant,
  page,
}) => {
  const tree = await plant("Apple\nPear");
  const mend = await failWrites(page, "Cursed", 500);
  const release = await holdWrites(page);
  await tree.select("Apple");
  await press(page, "Enter");
  await page.keyboard.type("Cursed\n");
  await press(page, "Escape", "Shift+Enter");
  await page.keyboard.type("Child\n");
  await press(page, "Escape", "End", "F2");
  await page.keyboard.type("Plum\n");
  release();

  const notice = alertOf(page, "Adding “Cursed” was not saved");
  await expect(notice).toContainText("Waiting with it: Adding “Child”");
  await expect(status(page)).toHaveText("Not saved");
  await tree.expectStored("Apple\nPlum");
  await tree.expectShown("Apple\nPlum");

  page.on("dialog", (dialog) => dialog.accept());
  await page.reload();
  await expect(notice).toBeVisible();
  mend();
  await button(notice, "Try again").click();
  await expectKept(tree, "Apple\nCursed\n  Child\nPlum");
});

test("what a proxy finds too large can be discarded, and a description stays in its field", async ({
  plant,
  page,
  api,
}) => {
  const tree = await plant("Apple");
  const mend = await failWrites(page, "Huge", 413);
  await tree.select("Apple");
  await press(page, "F2");
  await page.keyboard.type("Huge\n");
  await button(alertOf(page, /Renaming Apple to “Huge” was not saved.*too large/), "Discard").click();
  await tree.expect("Apple");

  await field(page, "Description").fill("Huge and red");
  await field(page, "Description").blur();
  await expect(details(page).getByRole("alert")).toContainText("too large");
  await expect(field(page, "Description")).toHaveValue("Huge and red");
  mend();
  await button(details(page), "Try again").click();
  await expect(status(page)).toHaveText("All changes saved");
  expect((await api.tree(tree.slug).category(await tree.id("Apple"))).description).toBe("Huge and red");
});

test("changes that a tab of release 0.1.0 kept are sent", async ({ plant, page, api }) => {
  const tree = await plant("Apple");
  const release = await holdWrites(page);
  await tree.select("Apple");
  await press(page, "F2");
  await page.keyboard.type("Pear\n");
  const [key] = await page.evaluate(() =>
    Object.keys(sessionStorage).filter((name) => name.includes("unsent")),
  );
  expect(key).toMatch(new RegExp(`^espalier:unsent:${(await api.tree(tree.slug).info()).id}:[^:]`));
  release();
  await tree.saved();

  const kept = `[{"requestId":"a-1","commands":[{"type":"create","draftId":-7,"name":"Tea","locale":"en","placement":{"lastChildOf":null}}]},
    {"requestId":"a-2","commands":[{"type":"create","draftId":-8,"name":"Green","locale":"en","placement":{"lastChildOf":-7}}]}]`;
  await page.evaluate(([name, value]) => sessionStorage.setItem(name, value), [key, kept]);
  await page.reload();
  await tree.expect("Pear\nTea\n  Green");
});

test("after a reset to a far version, all is read again, and the stream goes on from there", async ({
  plant,
  page,
}) => {
  const tree = await plant("Apple\nPear", { open: false });
  let reset;
  const due = new Promise((resolve) => (reset = resolve));
  const body = 'event: reset\ndata: {"version":5000000}\n\n';
  await page.route(
    "**/events?*",
    (route) => due.then(() => route.fulfill({ contentType: "text/event-stream", body })),
    { times: 1 },
  );
  await tree.open();
  await tree.select("Apple");
  await field(page, "Description").fill("Half a thought");
  await tree.send(
    { type: "update", id: await tree.id("Pear"), name: "Plum" },
    { type: "move", ids: [await tree.id("Apple")], placement: { lastChildOf: await tree.id("Pear") } },
  );
  const resumed = page.waitForRequest(/events\?since=5000000/);
  reset();
  await resumed;
  await expect(details(page).getByRole("combobox", { name: "Parent" })).toHaveValue("Plum");
  await expect(field(page, "Description")).toHaveValue("Half a thought");
  await tree.send({ type: "create", name: "Tea" });
  await tree.expect("Plum\n  Apple\nTea");
});
