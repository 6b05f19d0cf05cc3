import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { commandLine } from "@/lib/auth/actor";
import { digestOf } from "@/lib/model/image-url";
import { deleteTree } from "@/lib/trees/delete";
import { plant } from "@/lib/verbs/testing/plant";
import { readableImages } from "./read";
import { sweepUnusedUploads } from "./sweep";
import { png } from "./testing/pictures";

const { db } = await testDatabase();
const context = { db, actor: commandLine };

const fields = [
  { key: "photo", label: "Photo", type: "image" },
  { key: "text", label: "Text", type: "markdown" },
];
const isKept = async (url) => (await readableImages(context)).has(digestOf(url));
const age = (days) =>
  db.execute(sql`update images set unused_since = unused_since - make_interval(days => ${days})`);

test("an image stays while a value, the trash or the history has it", async () => {
  const tree = await plant(db, "Tea\nCoffee\nSpare", { fields });
  const [old, now, inText] = await Promise.all(
    ["red", "green", "blue"].map((colour) => tree.upload(png(colour))),
  );
  await tree.update("Tea", { fields: { photo: old } });
  await tree.update("Tea", { fields: { photo: now } });
  await tree.add("Cocoa", undefined, { fields: { text: `See ![it](${inText}?width=320)` } });
  const kept = () => Promise.all([old, now, inText].map(isKept));

  await tree.trash("Spare");
  await tree.run({ type: "emptyTrash" });
  expect(await kept()).toEqual([true, true, true]);
  await tree.trash("Tea");
  await tree.prune();
  expect(await kept()).toEqual([false, true, true]);
  await tree.run({ type: "emptyTrash" });
  expect(await kept()).toEqual([false, false, true]);
});

test("an upload waits a week for its value", async () => {
  const tree = await plant(db, "Tea", { fields });
  const [unused, used] = [await tree.upload(png("pink")), await tree.upload(png("gold"))];
  await tree.update("Tea", { fields: { photo: used } });
  await tree.upload(png("gold"));
  await tree.prune();
  await age(6);
  await sweepUnusedUploads(context);
  expect(await isKept(unused)).toBe(true);
  await age(2);
  await sweepUnusedUploads(context);
  expect([await isKept(unused), await isKept(used)]).toEqual([false, true]);
});

test("a copy in another tree outlives the tree that it came from", async () => {
  const [from, to] = [await plant(db, "Tea", { fields }), await plant(db)];
  const photo = await from.upload(png("plum"));
  await from.update("Tea", { fields: { photo, "photo.alt": "Plum" } });
  await to.run({ type: "copy", from: from.slug, ids: [await from.id("Tea")] });
  await deleteTree(context, from.slug, "Shop");
  expect([(await to.read("Tea")).fields, await isKept(photo)]).toEqual([
    { photo, "photo.alt": "Plum" },
    true,
  ]);
  await deleteTree(context, to.slug, "Shop");
  expect(await isKept(photo)).toBe(false);
});
