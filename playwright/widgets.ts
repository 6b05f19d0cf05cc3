import { expect, type Locator, test } from "@playwright/test";
import { lastName, meantBy } from "./outline";

/** The part with this role, whether the locator is that part or something around it, such as a custom element. */
const part = (widget: Locator, role: "combobox" | "searchbox") =>
  widget.and(widget.page().getByRole(role)).or(widget.getByRole(role));

/** Searches, because a row that is in a closed branch or far down the list is not drawn. */
async function searchFor(name: string, box: Locator, tree: () => Promise<Locator>): Promise<Locator> {
  await box.fill(lastName(name));
  const list = await tree();
  const hits = list.getByRole("treeitem", { name: lastName(name), exact: true });
  let meant: string[] = [];
  await expect(async () => {
    expect(await list.getAttribute("aria-busy"), "the search has ended").not.toBe("true");
    const paths = await hits.evaluateAll((rows) => rows.map((row) => row.getAttribute("data-path") ?? ""));
    meant = meantBy(name, paths, (path) => path);
    expect(meant, `the categories that “${name}” could be`).toHaveLength(1);
  }).toPass({ timeout: 10_000, intervals: [20, 50, 100] });
  return hits.and(list.locator(`[data-path=${JSON.stringify(meant[0])}]`));
}

/** Chooses a category in a picker, by its name or the end of its path. */
export function choose(picker: Locator, name: string): Promise<void> {
  const input = part(picker, "combobox");
  async function popup() {
    await expect(input).toHaveAttribute("aria-expanded", "true");
    const id = await input.getAttribute("aria-controls");
    const controlled = picker.page().locator(`[id=${JSON.stringify(id)}]`);
    return controlled.and(picker.page().getByRole("tree")).or(controlled.getByRole("tree"));
  }
  return test.step(
    `Choose ${name}`,
    async () => {
      await input.click();
      await (await searchFor(name, input, popup)).click();
      await expect(input).toHaveAttribute("aria-expanded", "false");
    },
    { box: true },
  );
}

/** Ticks a category in a checkbox tree, or with `false` unticks it. One that is so already is left alone. */
export function tick(checkboxTree: Locator, name: string, checked = true): Promise<void> {
  const box = part(checkboxTree, "searchbox");
  return test.step(
    `${checked ? "Tick" : "Untick"} ${name}`,
    async () => {
      const row = await searchFor(name, box, () => Promise.resolve(checkboxTree.getByRole("tree")));
      // A partly ticked row is a click away from ticked, and two from unticked.
      if (!checked && (await row.getAttribute("aria-checked")) === "mixed") {
        await row.click();
        await expect(row).not.toHaveAttribute("aria-checked", "mixed");
      }
      if ((await row.getAttribute("aria-checked")) !== String(checked)) await row.click();
      await expect(row).toHaveAttribute("aria-checked", String(checked));
      await box.clear();
    },
    { box: true },
  );
}
