import { randomUUID } from "node:crypto";
import AxeBuilder from "@axe-core/playwright";
import { createClient } from "@/lib/client";
import { expect, test as base } from "../../../playwright";

export { choose, expect, tick } from "../../../playwright";

export const test = base.extend({
  api: ({ espalier: { url, key } }, provide) => provide(createClient({ server: url, key })),

  /** Adds an item in some categories of a tree. The first is its main one. */
  addItem: ({ api }, provide) =>
    provide(async (title, tree, ...names) => {
      const ids = await Promise.all(names.map((name) => tree.id(name)));
      const links = ids.map((categoryId, index) => ({ tree: tree.slug, categoryId, main: index === 0 }));
      return api.items.create({ title, key: randomUUID().slice(0, 8), links });
    }),
});

export const shop = `
  Food
    Fruit
      Apple
      Pear
    Bread
  Drinks`;

export const details = (page) => page.getByRole("complementary", { name: "Details" });
export const field = (page, name) => details(page).getByRole("textbox", { name, exact: true });
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const tab = (page, name) => page.getByRole("navigation", { name: "Tree" }).getByRole("link", { name });

/** Runs axe on what is on screen, in light and in dark. */
export async function expectAccessible(page) {
  await expect(page.getByRole("status").filter({ hasText: /^Loading/ })).toHaveCount(0);
  const faults = async (axe) =>
    (await axe.analyze()).violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect.soft(await faults(new AxeBuilder({ page })), page.url()).toEqual([]);
  await page.emulateMedia({ colorScheme: "dark" });
  expect
    .soft(await faults(new AxeBuilder({ page }).withRules("color-contrast")), `${page.url()}, dark`)
    .toEqual([]);
  await page.emulateMedia({ colorScheme: "light" });
}

/** The sentences of a tree's history, the latest first. */
export const summaries = async (api, { slug }) =>
  (await api.tree(slug).changes()).data.map(({ summary }) => summary);
