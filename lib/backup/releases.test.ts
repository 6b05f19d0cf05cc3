import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { emptyDatabase } from "@/db/testing";
import { fetchFrom } from "@/lib/api/testing/caller";
import { commandLine } from "@/lib/auth/actor";
import { signIn } from "@/lib/auth/sessions";
import { checkTree } from "@/lib/categories/read/check";
import { createClient } from "@/lib/client";
import { restore } from "./restore";
import { admin, awkwardText } from "./testing/populate";

const releases = join(import.meta.dirname, "testing/releases");

test.each(readdirSync(releases))("the database stored as %s still opens and works", async (file) => {
  const { db } = await emptyDatabase();
  await restore(db, join(releases, file));
  const shell = { db, actor: commandLine };
  const fetch = fetchFrom(db, commandLine);
  const client = createClient({ server: "http://localhost", fetch });
  const shop = client.tree("shop");

  expect(await shop.byPath("food/obst/apple")).toMatchObject({
    code: "A1",
    description: awkwardText,
    fields: { organic: true },
  });
  expect((await shop.search("appl")).data).toMatchObject([{ name: "Apple" }]);
  expect((await client.items.list({})).data).toMatchObject([{ title: "Gala", links: [{ name: "Apple" }] }]);
  expect(await signIn(db, admin, new Headers())).not.toEqual([]);

  expect(await shop.byPath("food/juice")).toMatchObject({ path: "drinks/juice" });
  await shop.undo();
  await shop.undo();
  await shop.create({ name: "Flowers" });
  const { data } = await shop.branch(null);
  expect(data.map(({ name, depth }) => "-".repeat(depth) + name).join(" ")).toBe(
    "Food -Fruit --Apple -Juice -Sweets Drinks Flowers",
  );

  const [{ id }] = (await shop.search("appl")).data;
  await shop.configure({ fields: [{ key: "organic", label: "Organic", type: "boolean", translated: true }] });
  await shop.update(id, { locale: "de", synonyms: ["Paradiesfrucht"] });
  expect((await shop.search("paradies", { locale: "de" })).data).toMatchObject([
    { id, fields: { organic: true } },
  ]);
  expect(await checkTree(shell, "shop")).toEqual([]);
});
