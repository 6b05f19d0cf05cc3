import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { commandLine } from "@/lib/auth/actor";
import { resolveAddress } from "@/lib/categories/read/address";
import { viewTree } from "@/lib/categories/read/view";
import { listItems } from "@/lib/items/list";
import { listTrees } from "@/lib/trees/read";
import { extras, shopOutline, stock } from "./garden";
import { plantSample } from "./plant";

test("the sample has two trees, with every item in the categories that it names, and content for a shop", async () => {
  const context = { db: (await testDatabase()).db, actor: commandLine };
  await plantSample(context);

  expect((await listTrees(context)).map(({ slug }) => slug)).toEqual(["garden-shop", "seasons"]);
  const { data } = await listItems(context);
  for (const [key, , , categories, seasons] of stock) {
    const names = data.find((item) => item.key === key).links.map(({ name }) => name);
    expect(names.sort()).toEqual([...categories, ...seasons].sort());
  }
  for (const name of Object.keys(extras)) expect(shopOutline).toContain(name);

  const inGerman = (path) => viewTree(context, "garden-shop", "de", (view) => resolveAddress(view, path));
  expect(await inGerman("pflanzen/obstbaeume/birnen")).toMatchObject({
    fields: {
      image: expect.stringMatching(/^\/api/),
      "image.alt": "Gelbe Birnen am Spalier",
      light: "Full sun",
    },
    inherited: { light: expect.any(Number) },
  });
});
