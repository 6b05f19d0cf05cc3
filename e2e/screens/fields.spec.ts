import { deafen } from "../testing/editor";
import { button, expect, expectAccessible, test } from "./testing/fixtures";

const season = { key: "season", label: "Season", type: "choice", choices: ["Sumer", "Fall", "Winter"] };
const size = { key: "size", label: "Size", type: "text" };

/** Opens the settings of a tree with one field, and a category for each of the values. */
async function withValues({ page, plant, api }, field, values) {
  const tree = await plant("", { open: false, fields: [field] });
  await tree.send(
    ...values.map((value, n) => ({ type: "create", name: `C${n}`, fields: { [field.key]: value } })),
  );
  await page.goto(`/trees/${tree.slug}/settings`);
  const client = api.tree(tree.slug);
  const stored = async () => (await client.branch(null)).data.map(({ fields }) => fields[field.key]);
  return { tree, client, stored, dialog: page.getByRole("dialog") };
}

test("each choice that goes says what it becomes, which can be changed", async ({ page, plant, api }) => {
  const { dialog, stored } = await withValues({ page, plant, api }, season, [
    "Sumer",
    "Sumer",
    "Fall",
    "Winter",
  ]);
  await button(page, "Edit Season").click();
  await dialog.getByLabel("Choices").fill("Summer\nAutumn\nWinter");
  await expect(dialog.getByLabel("“Sumer”, in 2 categories, becomes")).toHaveValue("Summer");
  await dialog.getByLabel("“Fall”, in 1 category, becomes").selectOption("Nothing: clear it");
  await expect(
    dialog.getByText(/2 values will get another choice.*1 value will be cleared/),
  ).toBeInViewport();
  await expectAccessible(page);
  await button(dialog, "Save").click();
  await expect(dialog).toBeHidden();
  expect(await stored()).toEqual(["Summer", "Summer", undefined, "Winter"]);

  await button(page, "Undo").click();
  await expect.poll(stored).toEqual(["Sumer", "Sumer", "Fall", "Winter"]);
});

test("a new type is not saved on counts that have not been shown", async ({ page, plant, api }) => {
  await deafen(page);
  const { tree, dialog, stored } = await withValues({ page, plant, api }, size, ["12", "large"]);
  await button(page, "Edit Size").click();
  // The dialog also counts unasked. No such count may arrive between a change and the click on Save.
  let held;
  const counting = [];
  await page.route("**/fields/impact", async (route) => {
    await held;
    counting.push(route.fetch().then((response) => route.fulfill({ response })));
  });
  async function saveRightAfter(change) {
    let release;
    held = new Promise((resolve) => (release = resolve));
    await Promise.all(counting);
    await change();
    await button(dialog, "Save").click();
    release();
  }

  await saveRightAfter(() => dialog.getByLabel("Type").selectOption("Number"));
  await expect(dialog).toContainText(/1 value can't be converted.*Not saved yet/);

  await saveRightAfter(() => tree.send({ type: "create", name: "Late", fields: { size: "small" } }));
  await expect(dialog).toContainText(/2 values can't be converted.*Not saved yet/);
  expect(await stored()).toEqual(["12", "large", "small"]);

  await button(dialog, "Save").click();
  await expect(dialog).toBeHidden();
  expect(await stored()).toEqual([12, undefined, undefined]);
});

test("settings on a page that is behind keep a colleague's field, choice and language", async ({
  page,
  plant,
  api,
}) => {
  await deafen(page);
  const { tree, client, dialog } = await withValues({ page, plant, api }, season, ["Fall"]);
  await button(page, "Add language").click();
  await tree.send({ type: "configure", locales: ["en", "fr"] });
  await dialog.getByLabel("Language").fill("German");
  await button(dialog, "Add").click();
  await expect(dialog).toBeHidden();

  await button(page, "Edit Season").click();
  await dialog.getByLabel("Label").fill("Time of year");
  const theirs = { ...season, choices: [...season.choices, "Spring"] };
  await tree.send({ type: "configure", fields: [theirs, size] });
  await button(dialog, "Save").click();
  await expect(dialog).toContainText(/Someone has just changed this field.*Spring.*Not saved yet/);
  await button(dialog, "Save").click();
  await expect(dialog).toBeHidden();
  expect(await client.info()).toMatchObject({
    locales: ["en", "fr", "de"],
    fields: [{ ...theirs, label: "Time of year" }, size],
  });

  const colour = { key: "colour", label: "Colour", type: "text" };
  await tree.send({ type: "configure", fields: [theirs, size, colour] });
  await button(page, "Remove Size").click();
  await expect.poll(async () => (await client.info()).fields).toEqual([theirs, colour]);
});

test("removing a language, or a field that has values, asks first", async ({ page, plant, api }) => {
  const tree = await plant("Tea", { open: false });
  const client = api.tree(tree.slug);
  const dialog = page.getByRole("dialog");
  await tree.send({
    type: "configure",
    locales: ["en", "de"],
    fields: [{ key: "note", label: "Note", type: "text" }],
  });
  await tree.send({ type: "create", name: "Milk", fields: { note: "Cold" } });
  await page.goto(`/trees/${tree.slug}/settings`);

  await button(page, "Remove German").click();
  await button(dialog, "Cancel").click();
  await button(page, "Remove Note").click();
  await expect(dialog).toContainText("This clears 1 value.");
  await button(dialog, "Remove").click();
  await expect(page.getByText("Removed the field Note, clearing 1 value")).toBeVisible();
  expect(await client.info()).toMatchObject({ locales: ["en", "de"], fields: [] });

  await button(page, "Remove German").click();
  await button(dialog, "Remove").click();
  await expect(page.getByText("Removed the language German")).toBeVisible();
});
