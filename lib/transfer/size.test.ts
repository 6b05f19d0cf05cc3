import { expect, test, vi } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { load } from "./testing/transfer";

// The limit is lowered, so that files of a few lines reach it.
vi.mock("@/lib/model/limits", async (original) => ({
  limits: { ...(await original()).limits, categories: 4 },
}));

const { db } = await testDatabase();
const tooMany = { code: "too_large", message: expect.stringContaining("at most 4 categories") };

test("a file may fill a tree to the limit, and the next may add nothing", async () => {
  const tree = await plant(db, "A");
  expect((await load(tree, "A > B > C > D")).created).toBe(3);
  await expect(load(tree, "E")).rejects.toMatchObject(tooMany);
  await tree.expect("A\n  B\n    C\n      D");
});

test.each([
  ["rows", "id,name,parent\n1,A,\n2,B,1\n3,C,1\n4,D,1\n5,E,1"],
  ["the steps of a path", "A > B > C > D > E"],
])("too many categories in %s are refused", async (_, file) => {
  await expect(load(await plant(db), file)).rejects.toMatchObject(tooMany);
});
