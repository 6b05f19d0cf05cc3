import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { names, plantPublic } from "@/lib/categories/read/testing/readers";
import { getTree } from "@/lib/trees/read";
import { editor } from "./testing/plant";

const { db } = await testDatabase();
const inPublic = async (tree) => names(await tree.visitor.branch(null));

test.each([
  ["a merge", { type: "merge", id: "Drafts", into: "Shop" }],
  ["a merge from deeper down", { type: "merge", id: "Spring", into: "Shop" }],
  ["a delete that lifts the children", { type: "trash", ids: ["Drafts"], children: "adopt" }],
  ["a delete that makes them roots", { type: "trash", ids: ["Spring"], children: "rootify" }],
  ["a copy", { type: "copy", ids: ["Spring"], placement: { lastChildOf: "Shop" } }],
  ["a wrap", { type: "wrap", ids: ["Shop", "Hats"], name: "All" }],
])(
  "%s publishes nothing of a hidden branch, and its undo clears the marks that it set",
  async (_, command) => {
    const tree = await plantPublic(db, "Shop\nDrafts\n  Spring\n    Hats");
    await tree.hide("Drafts");
    const before = await tree.rows();
    await tree.run(command);
    expect((await inPublic(tree)).filter((name) => name !== "All")).toEqual(["Shop"]);
    await tree.undo();
    expect(await tree.rows()).toEqual(before);
  },
);

test("what stays in a hidden branch is not marked, and a move publishes", async () => {
  const tree = await plantPublic(db, "Shop\nDrafts\n  Spring\n    Hats\n  Summer");
  await tree.hide("Drafts");
  await tree.run({ type: "merge", id: "Spring", into: "Summer" });
  await tree.move("Summer", { lastChildOf: "Shop" });
  expect(await inPublic(tree)).toEqual(["Shop", "Summer", "Hats"]);
});

describe("a copy from another tree", () => {
  async function source() {
    const fields = [{ key: "rate", label: "Rate", type: "number" }];
    const tree = await plantPublic(db, "Fruit\n  Apple\n  Draft", { locales: ["en", "de", "fr"], fields });
    await tree.update("Apple", { slug: "pomme", description: "Crisp", fields: { rate: 7 } });
    await tree.update("Apple", { locale: "de", name: "Apfel" });
    await tree.hide("Draft");
    return { tree, copy: { type: "copy", from: tree.slug, ids: [await tree.id("Fruit")] } };
  }
  const contentsOf = async (tree) =>
    (await tree.rows()).map(({ texts, fields, visible }) => ({ texts, fields, visible }));

  test("brings texts, values and visibility, and for an admin the languages and fields that they use", async () => {
    const [{ tree, copy }, other] = [await source(), await plantPublic(db, "")];
    await other.run(copy);
    expect(await contentsOf(other)).toEqual(await contentsOf(tree));
    expect(await getTree(other.context, other.slug)).toMatchObject({
      locales: ["en", "de"],
      fields: [{ key: "rate" }],
    });
    await other.undo();
    expect(await getTree(other.context, other.slug)).toMatchObject({ locales: ["en"], fields: [], size: 0 });
  });

  test("names what has no place, and leaves it out only when told to", async () => {
    const [{ copy }, other] = [await source(), await plantPublic(db, "")];
    await expect(other.as(editor("Editor")).run(copy)).rejects.toMatchObject({
      field: "leaveOut",
      message: expect.stringContaining("the German texts and values of “Rate”"),
    });
    await other.as(editor("Editor")).run({ ...copy, leaveOut: true });
    expect(await inPublic(other)).toEqual(["Fruit", "Apple"]);
    expect(await other.member.category("Apple")).toMatchObject({ description: "Crisp", slug: "pomme" });
  });

  test("needs a role on that tree, though it is public", async () => {
    const [{ copy }, other] = [await source(), await plantPublic(db, "")];
    const limited = other.as({
      ...editor("Editor"),
      treeIds: [(await getTree(other.context, other.slug)).id],
    });
    await expect(limited.run({ ...copy, leaveOut: true })).rejects.toMatchObject({ code: "forbidden" });
  });
});
