import { expect, test } from "../playwright";
import { alertOf, deafen, expectKept, groceries, nameField, numbered, press } from "./testing/editor";

test("two people see each other's changes, undo only their own, and keep their text in a conflict", async ({
  plant,
  page,
  signIn,
}) => {
  const mine = await plant("Apple\nPear\nTea");
  const other = await signIn("editor", { name: "Editor Two" });
  const theirs = mine.on(other.page);
  await theirs.open();

  await mine.drag("Apple", { after: "Pear" });
  await theirs.expectShown("Pear\nApple\nTea");
  await mine.select("Tea");
  await press(page, "F2");
  await page.keyboard.type("Green tea");
  await theirs.select("Tea");
  await press(other.page, "F2");
  await other.page.keyboard.type("Chai\n");
  await mine.expectShown("Pear\nApple\nChai");

  await press(page, "Enter");
  await expect(alertOf(page, /Editor Two has just changed the name.*Chai/)).toBeVisible();
  await expect(nameField(page)).toHaveValue("Green tea");
  await press(page, "Enter");
  await theirs.expectShown("Pear\nApple\nGreen tea");

  await theirs.undo();
  await expect(alertOf(other.page, "Renamed Chai to Green tea")).toBeVisible();
  await mine.undo();
  await mine.undo();
  await expectKept(theirs, "Apple\nPear\nChai");
});

test("others' changes leave the scroll position, selection and half-typed name alone", async ({
  plant,
  page,
}) => {
  const tree = await plant(["Top", ...numbered(3, "Child", "  "), ...numbered(80)].join("\n"));
  await tree.reveal("Child 1");
  await tree.select("Row 50");
  await press(page, "F2");
  await page.keyboard.type("Half");
  const place = await tree.row("Row 52").boundingBox();

  const lines = numbered(5, "New").map((name) => ({ name, depth: 0 }));
  await tree.send(
    { type: "plant", lines, placement: { firstChildOf: await tree.id("Top") } },
    { type: "move", ids: [await tree.id("Row 1")], placement: { lastChildOf: null } },
  );
  await expect(tree.row("Row 52")).toHaveAttribute("aria-posinset", "52");
  expect(await tree.row("Row 52").boundingBox()).toEqual(place);
  await expect(tree.row("Row 50")).toHaveAttribute("aria-selected", "true");
  await page.keyboard.type(" typed\n");
  await expect(tree.row("Half typed")).toBeFocused();

  await press(page, "Shift+Enter");
  await page.keyboard.type("Orph");
  await tree.saved().then(async () => tree.send({ type: "trash", ids: [await tree.id("Half typed")] }));
  await expect(alertOf(page, "Your text is kept")).toBeVisible();
  await page.keyboard.type("an\n");
  await press(page, "Escape");
  await tree.saved();
  await expect(page).toHaveURL(new RegExp(`category=${await tree.id("Orphan")}$`));
  await page.reload();
  await expect(tree.row("Orphan")).toHaveAttribute("aria-level", "1");
});

test("offline, the page says so, keeps its changes and warns before closing, and then catches up", async ({
  plant,
  page,
  context,
}) => {
  const tree = await plant("Apple\nPear");
  await tree.select("Pear");
  await context.setOffline(true);
  await expect(alertOf(page, "The server can't be reached")).toBeVisible();
  await press(page, "Alt+ArrowUp", "Shift+Enter");
  await page.keyboard.type("Bosc\n\n");
  await expect(alertOf(page, "2 changes are kept")).toBeVisible();
  await tree.send({ type: "create", name: "Tea" });
  await tree.expectShown("Pear\n  Bosc\nApple");

  const warning = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  expect((await warning).type()).toBe("beforeunload");
  await (await warning).dismiss();

  await context.setOffline(false);
  await expect(alertOf(page, "can't be reached")).toHaveCount(0);
  await expectKept(tree, "Pear\n  Bosc\nApple\nTea");
});

test("a change whose answer was lost is applied once, and the unsent ones survive a reload", async ({
  plant,
  page,
}) => {
  const tree = await plant("Tea");
  await page.route("**/trees/**", async (route) => {
    if (route.request().method() === "GET") return route.fallback();
    await route.fetch();
    await route.abort();
  });
  await tree.select("Tea");
  await press(page, "Shift+Enter");
  await page.keyboard.type("Green\nBlack\n\n");
  await expect(page.getByRole("status", { name: "Save status" })).toHaveText("Offline…");
  await tree.expectStored("Tea\n  Green");

  page.on("dialog", (dialog) => dialog.accept());
  await page.reload();
  await expect(alertOf(page, "2 changes are kept")).toBeVisible();
  // Held, since the page's own next try could otherwise take the button away first.
  let mend;
  const held = new Promise((resolve) => (mend = resolve));
  await page.route("**/batch", (route) => held.then(() => route.continue()));
  await page.getByRole("button", { name: "Try now" }).click();
  mend();
  await page.unroute("**/trees/**");
  await expectKept(tree, "Tea\n  Green\n  Black");
});

test("changes get through when the server no longer knows the action, and after signing in again", async ({
  plant,
  page,
  context,
}) => {
  const tree = await plant(groceries);
  await page.route("**/trees/**", (route) => {
    const headers = route.request().headers();
    return route.fallback(
      headers["next-action"] && { headers: { ...headers, "next-action": "0".repeat(42) } },
    );
  });
  await tree.select("Drinks");
  await press(page, "Alt+ArrowUp");
  await tree.saved();

  const cookies = await context.cookies();
  await context.clearCookies();
  await press(page, "F2");
  await page.keyboard.type("Beverages\n");
  await expect(alertOf(page, "You have been signed out. 1 change is kept")).toBeVisible();
  await context.addCookies(cookies);
  await expectKept(tree, "Beverages\n  Tea\nFood\n  Fruit\n    Apple\n    Citrus\n      Lemon\n  Vegetables");
});

test("two first categories both land, and of two opposing moves the server refuses one", async ({
  plant,
  page,
  signIn,
}) => {
  const mine = await plant("", { open: false });
  const theirs = mine.on((await signIn("editor")).page);
  const both = [mine, theirs];
  for (const [index, tree] of both.entries()) {
    await deafen(tree.page);
    await tree.open();
    await tree.page.getByRole("button", { name: "Add category" }).first().click();
    await nameField(tree.page).fill(["Hats", "Shoes"][index]);
  }
  for (const tree of both) {
    await press(tree.page, "Enter", "Escape");
    await tree.saved();
  }
  for (const tree of both) {
    await tree.open();
    await tree.expect("Hats\nShoes");
  }

  await theirs.drag("Hats", { inside: "Shoes" });
  await theirs.saved();
  await mine.drag("Shoes", { inside: "Hats" });
  await expect(alertOf(page, "Shoes can't go inside Hats, which is part of it")).toBeVisible();
  await mine.expect("Shoes\n  Hats");
});

test("no undo or parent field puts a category under its own child", async ({ plant, page }) => {
  const tree = await plant("Clothes\n  Shirts");
  await tree.select("Clothes");
  const parent = page.getByRole("combobox", { name: "Parent" });
  await parent.fill("Shirts");
  await expect(page.getByText("Nothing matches").first()).toBeVisible();
  await press(page, "Escape");

  await tree.move("Shirts", { after: "Clothes" });
  await tree.saved();
  const [clothes, shirts] = [await tree.id("Clothes"), await tree.id("Shirts")];
  await tree.send({ type: "move", ids: [clothes], placement: { lastChildOf: shirts } });
  await tree.undo();
  await expect(alertOf(page, "Moved Clothes into Shirts")).toBeVisible();
  await expectKept(tree, "Shirts\n  Clothes");
});
