import { button, expect, shop } from "./testing/fixtures";

export async function importPage(plant, outline = shop) {
  const tree = await plant(outline, { open: false });
  await tree.page.goto(`/trees/${tree.slug}/import`, { waitUntil: "networkidle" });
  return tree;
}

export const upload = (page, name, content) =>
  page.getByLabel("Choose a file").setInputFiles({ name, mimeType: "", buffer: Buffer.from(content) });

export async function paste(page, text) {
  await page.getByLabel("Or paste").fill(text);
  await button(page, "Preview").click();
}

export const changes = (page) => page.getByRole("tree", { name: "Changes" }).getByRole("treeitem");

export const checkbox = (page, name) => page.getByRole("checkbox", { name });

/** Imports what the preview shows, and waits until that is done. */
export async function confirm(page) {
  await button(page, "Import").click();
  await expect(page.getByText(/^Imported: /)).toBeVisible();
}
