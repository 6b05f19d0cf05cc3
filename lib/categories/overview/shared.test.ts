import { expect, test, vi } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { viewSnapshot, viewTree } from "../read/view";
import { readOutline } from "./outline";
import { shared } from "./shared";

const { db } = await testDatabase();

const ask = (tree, read) =>
  viewTree(tree.context, tree.slug, undefined, (view) => shared(view, "part", read));

test("a part is read once for each version of each tree", async () => {
  const [tree, other] = [await plant(db, "Food"), await plant(db, "Food")];
  const read = vi.fn(async () => ({ column: new Uint8Array(1) }));
  await Promise.all([ask(tree, read), ask(tree, read)]);
  await ask(tree, read);
  expect(read).toHaveBeenCalledTimes(1);
  await ask(other, read);
  await tree.update("Food", { name: "Drinks" });
  await ask(tree, read);
  expect(read).toHaveBeenCalledTimes(3);
});

test("a read that fails takes none of those with it that waited for it", async () => {
  const tree = await plant(db, "Food");
  const read = vi
    .fn(async () => ({ column: new Uint8Array(1) }))
    .mockImplementationOnce(() => new Promise((_, reject) => setTimeout(reject, 100, new Error("Cut off"))));
  const outcomes = await Promise.allSettled([ask(tree, read), ask(tree, read), ask(tree, read)]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "fulfilled", "rejected"]);
  expect(read).toHaveBeenCalledTimes(2);
});

test("a snapshot is not given what was read at a later version", async () => {
  const tree = await plant(db, "Food");
  await viewSnapshot(tree.context, tree.slug, undefined, async (earlier) => {
    await tree.add("Drinks", { after: "Food" });
    expect((await viewTree(tree.context, tree.slug, undefined, readOutline)).ids).toHaveLength(2);
    expect((await readOutline(earlier)).ids).toHaveLength(1);
  });
});
