import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { nobody } from "@/lib/auth/actor";
import { plant } from "@/lib/verbs/testing/plant";
import { listChildren } from "./children";
import { names } from "./testing/readers";
import { viewTree } from "./view";

const { db } = await testDatabase();

const roots = async (view) => names(await listChildren(view, null));
const onlyOnce = (work) => {
  let done;
  return () => (done ??= work());
};

test("a write that lands before the first query is read with its version", async () => {
  const tree = await plant(db, "A");
  const read = async (view) => {
    await tree.add("B");
    return [await roots(view), view.tree.version];
  };
  expect(await viewTree(tree.context, tree.slug, undefined, read)).toEqual([["A", "B"], 2]);
});

test("queries agree with each other, though writes keep landing between them", async () => {
  const tree = await plant(db, "A");
  const read = async (view) => {
    const first = await roots(view);
    await tree.add("New");
    return [first, await roots(view), view.tree.version];
  };
  expect(await viewTree(tree.context, tree.slug, undefined, read)).toEqual([["A", "New"], ["A", "New"], 2]);
});

test("a visitor who was let in just before the tree was made private reads nothing", async () => {
  const tree = await plant(db, "A", { public: true });
  const close = onlyOnce(() =>
    tree.run({ type: "configure", public: false }, { type: "create", name: "Secret" }),
  );
  const reading = viewTree({ db, actor: nobody }, tree.slug, undefined, (view) =>
    close().then(() => roots(view)),
  );
  await expect(reading).rejects.toMatchObject({ code: "not_found" });
});

test("a language that is added just before the query is read in", async () => {
  const tree = await plant(db, "Tea");
  const translate = onlyOnce(() =>
    tree.run(
      { type: "configure", locales: ["en", "de"] },
      { type: "update", id: "Tea", locale: "de", name: "Tee" },
    ),
  );
  expect(
    await viewTree(tree.context, tree.slug, "de", (view) => translate().then(() => roots(view))),
  ).toEqual(["Tee"]);
});
