import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { nobody } from "@/lib/auth/actor";
import { getTree } from "@/lib/trees/read";
import { editor, plant } from "@/lib/verbs/testing/plant";
import { load, nothing, save } from "../testing/transfer";

const { db } = await testDatabase();
const may = "id,name,word,up\n1,f,Food,\n2,t,Tea,1";
const options = { column: ["3=name", "up=parent"], saveReading: true };
const readingsOf = async ({ context, slug }) => (await getTree(context, slug)).readings;

async function planted() {
  const tree = await plant(db, "");
  await load(tree, may, options);
  return tree;
}

test("a saved reading goes by titles, and is used only for files with those columns", async () => {
  const tree = await planted();
  expect((await load(tree, "up,word,name,id\n1,Nuts,n,3\n,Food,f,1")).reading.saved).toBe(0);
  expect((await load(tree, "name,parent\nDrinks,")).reading.saved).toBeUndefined();
  await tree.expect("Food\n  Tea\n  Nuts\nDrinks");
});

test("flags overrule it, and saving again replaces it", async () => {
  const tree = await planted();
  await load(tree, may, { column: ["name=name"], saveReading: true });
  await tree.expect("f\n  t");
  expect((await readingsOf(tree)).map((reading) => reading.options.column)).toEqual([
    ["up=parent", "name=name"],
  ]);
});

test("a saved delimiter does not hide the same columns with another", async () => {
  const tree = await plant(db, "");
  await load(tree, may, { ...options, delimiter: "," });
  expect(await load(tree, may.replaceAll(",", ";"))).toMatchObject({ ...nothing, reading: { saved: 0 } });
});

test("a saved encoding does not garble a later file in UTF-8", async () => {
  const tree = await plant(db, "");
  await load(tree, Buffer.from("code,name\nc,Café", "latin1"), {
    encoding: "windows-1252",
    saveReading: true,
  });
  expect(await load(tree, "code,name\nc,Café")).toMatchObject({ ...nothing, reading: { saved: 0 } });
});

test("a dry run saves nothing, and an undo takes the reading back", async () => {
  const tree = await plant(db, "");
  await load(tree, may, { ...options, dryRun: true });
  expect(await readingsOf(tree)).toBeUndefined();
  await load(tree, may, options);
  await tree.undo();
  expect(await readingsOf(tree)).toBeUndefined();
});

test("an editor may save and forget a reading, but change no other setting with it", async () => {
  const tree = await plant(db, "");
  const theirs = tree.as(editor("Ann"));
  await load(theirs, may, options);
  expect(await readingsOf(tree)).toHaveLength(1);
  await expect(theirs.configure({ readings: [], public: true })).rejects.toMatchObject({ code: "forbidden" });
  await theirs.configure({ readings: [] });
  expect(await readingsOf(tree)).toBeUndefined();
});

test("the public does not see it", async () => {
  const tree = await planted();
  await tree.configure({ public: true });
  expect(await readingsOf({ context: { db, actor: nobody }, slug: tree.slug })).toBeUndefined();
});

test("a JSON export carries it to a new tree", async () => {
  const tree = await plant(db, "");
  await load(tree, may, { ...options, headerLine: 1, keepEntities: true });
  const copy = { context: tree.context, slug: "carried" };
  await load(copy, await save(tree, "json"));
  expect(await readingsOf(copy)).toEqual(await readingsOf(tree));
  expect((await load(copy, may)).reading.saved).toBe(0);
});

test.each(["paths", "outline", "csv", "json", "skos"])(
  "a name with an HTML entity comes back from %s as it is",
  async (format) => {
    const tree = await plant(db, "Web\n  The &amp; sign");
    const copy = await plant(db, "");
    await load(copy, await save(tree, format));
    await copy.expect("Web\n  The &amp; sign");
  },
);
