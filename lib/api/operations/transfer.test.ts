import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { limits } from "@/lib/model/limits";
import { plant } from "@/lib/verbs/testing/plant";
import { caller } from "../testing/caller";
import { transferOperations } from "./transfer";

const { db } = await testDatabase();
const { call, client } = await caller(db, "editor");

test("a dry run gives a preview, and its version guards the import", async () => {
  const tree = await plant(db, "Food");
  const line = `POST /trees/${tree.slug}/import?column=1=path`;
  const { data } = await call(`${line}&dryRun=true&preview=true`, "Food > Fruit");
  expect(transferOperations[0].answer.parse({ data })).toEqual({ data });
  expect(data.preview).toEqual([
    { name: "Food", depth: 0, status: "same" },
    { name: "Fruit", depth: 1, status: "new" },
  ]);
  await tree.expect("Food");

  const guard = { "If-Match": `"${data.version}"` };
  expect(await call(line, "Food > Fruit", guard)).toMatchObject({ status: 200, data: { applied: true } });
  expect(await call(line, "Food > Nuts", guard)).toMatchObject({ status: 412, code: "stale" });
  await tree.expect("Food\n  Fruit");
});

test("the client hears how a file was read, even if it is then refused", async () => {
  const tree = await plant(db);
  const events = [];
  const refused = client
    .tree(tree.slug)
    .importFile("id,name,parent\n1,A,2\n2,B,1", { onEvent: (event) => events.push(event) });
  await expect(refused).rejects.toMatchObject({ problem: { code: "cycle", status: 409 } });
  expect(events).toMatchObject([{ progress: { stage: "reading" } }, { reading: { shape: "parents" } }]);
});

test("a file that is too large, or wrapped in a form, is refused before it is read", async () => {
  const line = `POST /trees/${(await plant(db)).slug}/import`;
  expect(await call(line, "Food", { "Content-Length": String(limits.fileBytes + 1) })).toMatchObject({
    status: 413,
  });
  expect((await call(line, new FormData())).detail).toContain("not a form");
});

test("an export is a download", async () => {
  const { slug } = await plant(db, "Food");
  const { headers } = await client
    .tree(slug)
    .exportFile({ format: "csv" })
    .then(async (response) => (await response.text(), response));
  expect(headers.get("content-type")).toBe("text/csv; charset=utf-8");
  expect(headers.get("content-disposition")).toBe(`attachment; filename="${slug}.csv"`);
  expect(await call(`GET /trees/${slug}/export?format=pdf`)).toMatchObject({ status: 400, field: "format" });
});
