import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plantPublic } from "./testing/readers";

const { db } = await testDatabase();
const abc = `
  A
    B
      C
  X
    Y`;

test("old addresses of a moved branch resolve in both languages, also after it moves back", async () => {
  const tree = await plantPublic(db, abc, { locales: ["en", "fr"] });
  const { resolve } = tree.visitor;
  for (const name of ["A", "B", "C"]) await tree.update(name, { locale: "fr", name: `Le ${name}` });

  await tree.move("B", { lastChildOf: null });
  expect(await resolve("a/b")).toBe("b");
  expect(await resolve("a/b/c")).toBe("b/c");
  expect(await resolve("le-a/le-b", "fr")).toBe("le-b");
  expect(await resolve("le-a/le-b/le-c", "fr")).toBe("le-b/le-c");

  await tree.move("B", { lastChildOf: "A" });
  for (const address of ["a/b/c", "b/c", "le-a/le-b/le-c", "le-b/le-c", "/a/le-b/c/"]) {
    expect(await resolve(address)).toBe("a/b/c");
  }
});

test("a newcomer takes an address, and what was under the old holder is still found", async () => {
  const tree = await plantPublic(db, abc);
  await tree.move("B", { lastChildOf: "X" });
  await tree.add("B", { lastChildOf: "A" });
  expect(await tree.visitor.resolve("a/b")).toBe("a/b");
  expect(await tree.visitor.resolve("a/b/c")).toBe("x/b/c");
});

test("of several former holders, the latest wins", async () => {
  const tree = await plantPublic(db, "One\nTwo");
  for (const name of ["One", "Two"]) {
    await tree.update(name, { slug: "sale" });
    await tree.update(name, { slug: `${name.toLowerCase()}-again` });
  }
  expect(await tree.visitor.resolve("sale")).toBe("two-again");
  await tree.hide("Two");
  expect(await tree.visitor.resolve("sale")).toBe("one-again");
});

test("a rename keeps the addresses of the whole branch", async () => {
  const tree = await plantPublic(db, abc);
  await tree.update("A", { name: "Alpha" });
  await tree.update("B", { slug: "β" });
  expect(await tree.visitor.resolve("a/b/c")).toBe("alpha/β/c");
});

test("a merged category leads to its heir, and to the heir's heir", async () => {
  const tree = await plantPublic(db, `${abc}\n  Z`);
  const { resolve } = tree.visitor;
  await tree.run({ type: "merge", id: "B", into: "X" });
  expect([await resolve("a/b"), await resolve("a/b/c"), await resolve("a/b/y")]).toEqual(["x", "x/c", "x/y"]);
  await tree.run({ type: "merge", id: "X", into: "Z" });
  expect([await resolve("a/b"), await resolve("a/b/c")]).toEqual(["z", "z/c"]);
  await tree.undo();
  await tree.undo();
  expect([await resolve("a/b"), await resolve("a/b/y")]).toEqual(["a/b", undefined]);
});

test("an address leads through the trash, but never ends there", async () => {
  const tree = await plantPublic(db, abc);
  await tree.move("C", { lastChildOf: "X" });
  await tree.trash("A");
  expect(await tree.member.resolve("a/b")).toBeUndefined();
  expect(await tree.member.resolve("a/b/c")).toBe("x/c");
});

test("an address leads through a branch that was erased", async () => {
  const tree = await plantPublic(db, abc);
  await tree.move("C", { lastChildOf: "X" });
  await tree.trash("A");
  await tree.run({ type: "emptyTrash" });
  expect(await tree.member.resolve("a/b/c")).toBe("x/c");
});

test("children that were lifted out of a deleted parent keep their addresses", async () => {
  const tree = await plantPublic(db, abc);
  await tree.trash("B", { children: "adopt" });
  await tree.run({ type: "emptyTrash" });
  expect(await tree.visitor.resolve("a/b/c")).toBe("a/c");
});

test("a slug is found among many siblings, and not among its namesakes elsewhere", async () => {
  const many = Array.from({ length: 80 }, (_, index) => `  Size ${index}`).join("\n");
  const { visitor } = await plantPublic(db, `Men\n${many}\nWomen\n${many}\n  Dresses`);
  expect(await visitor.resolve("women/size-79")).toBe("women/size-79");
  expect(await visitor.resolve("men/dresses")).toBeUndefined();
});

test.each([
  ["فواكه", "فواكه"],
  ["+++", "category"],
])("%s has an address", async (name, address) => {
  const { visitor } = await plantPublic(db, name);
  expect((await visitor.category(name)).path).toBe(address);
  expect(await visitor.resolve(address)).toBe(address);
});

test.each(["", "/", "b", "a/c", "a/b/c/d", "a/%"])("%j leads nowhere", async (address) => {
  const { member } = await plantPublic(db, abc);
  expect(await member.resolve(address)).toBeUndefined();
});
