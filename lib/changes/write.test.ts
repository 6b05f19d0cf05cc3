import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { nobody } from "@/lib/auth/actor";
import { listChanges } from "@/lib/history/changes";
import { editor, plant, shop } from "@/lib/verbs/testing/plant";

const { db } = await testDatabase();

test("a batch is one change, and later commands can name what earlier ones create", async () => {
  const tree = await plant(db, "Tea");
  const { change, drafts } = await tree.run(
    { type: "create", name: "Drinks", draftId: -1 },
    { type: "move", ids: ["Tea"], placement: { lastChildOf: -1 } },
  );
  expect(change).toMatchObject({
    version: 2,
    summary: "Added Drinks to the top level, and made 1 more change",
  });
  expect(drafts).toEqual({ "-1": await tree.id("Drinks") });
  await tree.expect("Drinks\n  Tea");
  await tree.undo();
  await tree.expect("Tea");
});

test("a batch with one bad command writes nothing, and names the command", async () => {
  const tree = await plant(db, shop);
  const batch = tree.run(
    { type: "trash", ids: ["Tea"] },
    { type: "move", ids: ["Food"], placement: { after: "Lime" } },
  );
  await expect(batch).rejects.toMatchObject({ code: "cycle", field: "commands.1.placement" });
  await tree.expect(shop);
});

test("a request applies once, however often and however soon it is sent again", async () => {
  const tree = await plant(db);
  const request = { requestId: "one", commands: [{ type: "create", name: "Tea", draftId: -1 }] };
  const [first, ...retries] = await Promise.all([1, 2, 3].map(() => tree.send(request)));
  expect(retries).toEqual([first, first]);
  await tree.expect("Tea");
  const other = tree.send({ requestId: "one", commands: [{ type: "create", name: "Coffee" }] });
  await expect(other).rejects.toMatchObject({ code: "conflict", field: "requestId" });
});

test("a write that expects an older version is refused", async () => {
  const tree = await plant(db, "Tea");
  const commands = [{ type: "create", name: "Coffee" }];
  await expect(tree.send({ commands, ifVersion: 0 })).rejects.toMatchObject({ code: "stale" });
  expect((await tree.send({ commands, ifVersion: 1 })).version).toBe(2);
});

test("two first inserts both land, and of two opposing moves exactly one wins", async () => {
  const tree = await plant(db);
  await Promise.all([tree.add("A"), tree.add("B")]);
  const moves = await Promise.allSettled([
    tree.move("A", { lastChildOf: "B" }),
    tree.move("B", { lastChildOf: "A" }),
  ]);
  expect(moves.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  await tree.expect(moves[0].status === "fulfilled" ? "B\n  A" : "A\n  B");
});

test("only an editor of this tree writes, and only an admin changes or undoes its settings", async () => {
  const tree = await plant(db, "Tea");
  const refusal = (actor) =>
    tree
      .as(actor)
      .add("Coffee")
      .catch(({ code }) => code);
  expect(await refusal(nobody)).toBe("unauthenticated");
  expect(await refusal({ ...editor("Viewer"), role: "viewer" })).toBe("forbidden");
  expect(await refusal({ ...editor("Stranger"), treeIds: [] })).toBe("not_found");

  const { version } = await tree.run({ type: "configure", public: true });
  const asEditor = tree.as(editor("Editor"));
  await expect(asEditor.run({ type: "configure", name: "Mine" })).rejects.toMatchObject({
    code: "forbidden",
  });
  await expect(asEditor.undo(version)).rejects.toMatchObject({ code: "forbidden" });
});

test("history reads as sentences, for the tree or one category, backwards or since a version", async () => {
  const tree = await plant(db, shop);
  await tree.update("Tea", { name: "Teas" });
  await tree.move("Apple", { after: "Citrus" });
  await tree.item("Earl Grey", "Teas");
  const read = async (query) => {
    const { data, next } = await listChanges(tree.context, tree.slug, query);
    return [...data.map(({ summary }) => summary), next];
  };
  expect(await read({ categoryId: await tree.id("Teas") })).toEqual([
    "Attached “Earl Grey” to Teas",
    "Renamed Tea to Teas",
    "Added Food and 9 more to the top level",
    undefined,
  ]);
  expect(await read({ limit: 1, cursor: "4" })).toEqual(["Moved Apple after Citrus", "3"]);
  expect(await read({ since: 1, limit: 2 })).toEqual([
    "Renamed Tea to Teas",
    "Moved Apple after Citrus",
    "3",
  ]);
});

test("the retry of a write that changed nothing leaves alone what others have done since", async () => {
  const tree = await plant(db, "Tea");
  const request = { requestId: "idle", commands: [{ type: "emptyTrash" }] };
  const first = await tree.send(request);
  await tree.trash("Tea");
  expect(await tree.send(request)).toEqual(first);
  await tree.undo();
  await tree.expect("Tea");
});
