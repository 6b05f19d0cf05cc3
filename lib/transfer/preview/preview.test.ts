import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { load } from "../testing/transfer";

const { db } = await testDatabase();

test("a few removals, moves and edits deep in the tree are shown among very many new rows", async () => {
  const tree = await plant(db);
  const kept = "code,parent,name\nf,,Food\nfr,f,Fruit\n";
  await load(tree, `${kept}a,fr,Apple\np,fr,Pear\nq,fr,Quince\nn,f,Nuts`);
  const added = Array.from({ length: 21_000 }, (_, i) => `s${i},,Shelf ${i}`).join("\n");
  const file = `${kept}a,fr,Apples\nn,fr,Seeds\n${added}`;
  const { preview } = await load(tree, file, { mirror: true, dryRun: true, preview: true });
  expect(preview).toHaveLength(20_000);
  expect(preview.filter(({ status }) => status !== "new")).toMatchObject([
    { name: "Food", status: "same" },
    { name: "Fruit", status: "same" },
    { name: "Apples", status: "changed" },
    { name: "Pear", status: "removed" },
    { name: "Quince", status: "removed" },
    { name: "Seeds", status: "moved", edited: true },
  ]);
});
