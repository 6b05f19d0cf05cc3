import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { listTrash } from "@/lib/categories/read/trash";
import { countUndone } from "@/lib/categories/undone";
import { importFile } from "@/lib/transfer/import";
import { load } from "@/lib/transfer/testing/transfer";
import { perform } from "@/lib/verbs/perform";
import { editor, plant } from "@/lib/verbs/testing/plant";
import { listChanges } from "./changes";
import { measurePruning } from "./prune";

const { db } = await testDatabase();
const history = async (tree) =>
  (await listChanges(tree.context, tree.slug)).data.map(({ summary }) => summary).reverse();

/** The tables in which a word stands anywhere. */
async function tablesWith(word) {
  const found = [];
  const tables = await db.execute(sql`select tablename as name from pg_tables where schemaname = 'public'`);
  for (const { name } of tables) {
    const rows = await db.execute(
      sql`select from ${sql.identifier(name)} t where t::text ilike ${`%${word}%`}`,
    );
    if (rows.length > 0) found.push(name);
  }
  return found;
}

describe("erasing", () => {
  test("leaves no word that a category ever had, in any table", async () => {
    const fields = [{ key: "note", label: "Note", type: "text" }];
    const tree = await plant(db, "Tea\nOther", { locales: ["en", "de"], fields });
    const bytes = Buffer.from("path,code\nHush one,hush-1\nHush one > Hush child,hush-2");
    await importFile(tree.context, { slug: tree.slug, bytes, requestId: "import" });
    await tree.update("Hush one", {
      name: "Hush, two",
      description: "Hush text",
      fields: { note: "Hush value" },
    });
    await tree.update("Hush child", { locale: "de", name: "Hush Kind" });
    await tree.move("Other", { after: "Hush, two" });
    await tree.undo();
    await tree.run({ type: "configure", locales: ["en"], fields: [] });
    await tree.trash("Hush, two");
    expect(await tablesWith("hush")).toContain("changes");
    await tree.run({ type: "emptyTrash", ids: ["Hush, two"] });
    expect(await tablesWith("hush")).toEqual([]);
    expect((await history(tree)).slice(-3)).toEqual([
      "Changed the tree's languages and fields, removing 1 translation and clearing 1 value",
      "Moved [erased] to the trash, with 1 category inside",
      "Erased 2 categories from the trash",
    ]);
  });

  test("spares the names of other categories and of items, and what else a change can take back", async () => {
    const tree = await plant(db, "", { fields: [{ key: "note", label: "Note", type: "text" }] });
    for (const name of ["Tea", "Green Tea"]) await tree.add(name, undefined, { fields: { note: "Hot" } });
    await tree.item("A Tea pot", "Green Tea");
    const { version } = await tree.run({ type: "configure", fields: [] });
    await tree.trash("Tea");
    await tree.run({ type: "emptyTrash" });
    expect((await history(tree)).slice(0, 3)).toEqual([
      "Added [erased] to the top level",
      "Added Green Tea to the top level",
      "Attached “A Tea pot” to Green Tea",
    ]);
    await tree.undo(version);
    expect((await tree.row("Green Tea")).fields).toEqual({ note: "Hot" });
  });

  test("takes an undone import too, even from an empty trash", async () => {
    const tree = await plant(db, "Tea");
    await load(tree, "Mistake > Mistake within");
    await tree.undo();
    expect(await countUndone(tree.context, tree.slug)).toEqual({ categories: 2 });
    const { change } = await tree.run({ type: "emptyTrash" });
    expect(change.summary).toBe("Emptied the trash, erasing 2 undone categories");
    expect(await tablesWith("mistake")).toEqual([]);
  });
});

describe("pruning", () => {
  const prune = ({ context, slug }, before) =>
    perform(context, slug, { commands: [{ type: "pruneHistory", before }] });

  /** Dates all changes so far back, and gives a time between them and the next. */
  async function age(tree, days = 30) {
    await db.execute(sql`
      update changes set at = at - make_interval(days => ${days})
      where tree_id = (select id from trees where slug = ${tree.slug})`);
    return new Date(Date.now() - 3_600_000).toISOString();
  }

  test("says what it takes, takes it, and leaves the trash and later changes working", async () => {
    const tree = await plant(db, "Tea\nOld\nTwin");
    await tree.update("Tea", { description: "Bygone text" });
    const { version } = await tree.update("Tea", { description: null });
    await tree.update("Twin", { description: "Bygone too" });
    await tree.run({ type: "merge", id: "Twin", into: "Tea" });
    await tree.trash("Old");
    await tree.add("Bygone draft");
    await tree.undo();
    const before = await age(tree);
    await tree.add("New");

    await expect(prune(tree.as(editor("Editor")), before)).rejects.toMatchObject({ code: "forbidden" });
    expect(await measurePruning(tree.context, tree.slug, before)).toEqual({
      changes: 8,
      undoable: 7,
      categories: 1,
    });
    await prune(tree, before);
    expect((await prune(tree, before)).change).toBeNull();
    expect(await history(tree)).toEqual(["Added New to the top level", "Pruned 8 changes from the history"]);
    expect(await tablesWith("bygone")).toEqual([]);

    await expect(tree.undo(version)).rejects.toThrow("has been pruned");
    expect((await listTrash(tree.context, tree.slug)).data).toMatchObject([
      { name: "Old", actor: { name: "Command line" } },
    ]);
    await tree.undo(9);
    await tree.restore("Old");
    await tree.expect("Tea\nOld");
  });

  test("a reader who is behind it is told so, and a recent request is still applied once", async () => {
    const tree = await plant(db, "Tea");
    const request = { requestId: "once", commands: [{ type: "create", name: "Coffee" }] };
    const { created } = await tree.send(request);
    await prune(tree, await age(tree, 1));
    await expect(listChanges(tree.context, tree.slug, { since: 1 })).rejects.toMatchObject({ code: "stale" });
    expect((await listChanges(tree.context, tree.slug, { since: 2 })).data).toHaveLength(1);
    expect(await tree.send(request)).toMatchObject({ created });
    await tree.expect("Tea\nCoffee");
  });
});
