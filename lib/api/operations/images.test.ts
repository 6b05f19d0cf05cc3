import { crc32 } from "node:zlib";
import sharp from "sharp";
import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { commandLine, nobody } from "@/lib/auth/actor";
import { plain, png } from "@/lib/images/testing/pictures";
import { getTree } from "@/lib/trees/read";
import { editor, plant } from "@/lib/verbs/testing/plant";
import { caller, fetchFrom } from "../testing/caller";

const { db } = await testDatabase();
const { call, client } = await caller(db, "editor");

const fields = [
  { key: "photo", label: "Photo", type: "image" },
  { key: "text", label: "Text", type: "markdown" },
];
const tree = await plant(db, "Tea", { fields });
const upload = async (bytes, headers?) => call(`POST /trees/${tree.slug}/images`, await bytes, headers);
const get = (url, actor = commandLine, headers = {}) =>
  fetchFrom(db, actor)(`http://espalier.test${url}`, { headers });
const bytesAt = async (url) => Buffer.from(await (await get(url)).arrayBuffer());

test("a photo is served upright, without its metadata or anything appended, at a few widths", async () => {
  const halves = plain("blue", 3_000, 2_000).composite([
    { input: await png("red", 1_500, 2_000), left: 0, top: 0 },
  ]);
  const photo = await sharp(await halves.png().toBuffer())
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD0: { Make: "Secret camera" } })
    .jpeg()
    .toBuffer();
  expect(photo.includes("Secret camera")).toBe(true);
  const { status, url, data } = await upload(Buffer.concat([photo, Buffer.from("<script>")]), {
    "content-type": "text/html",
  });
  expect([status, data]).toEqual([201, { url, width: 1_707, height: 2_560, mediaType: "image/jpeg" }]);
  expect((await upload(photo)).url).toBe(url);

  const served = await bytesAt(url);
  expect(served.toString("latin1")).not.toMatch(/Secret camera|Exif|<script>/);
  // Turned clockwise, the red left half is at the top.
  const [red, , blue] = await sharp(served)
    .extract({ left: 1_700, top: 5, width: 1, height: 1 })
    .raw()
    .toBuffer();
  expect(red - blue).toBeGreaterThan(200);
  const widths = [1, 160, 161, 1_280, 1_281, 9_999].map(
    async (width) => (await sharp(await bytesAt(`${url}?width=${width}`)).metadata()).width,
  );
  expect(await Promise.all(widths)).toEqual([160, 160, 320, 1_280, 1_707, 1_707]);
});

test("each kind of file is told from its bytes, and an animation keeps its frames", async () => {
  const typeOf = async (format) =>
    (await get((await upload(plain("teal").toFormat(format).toBuffer())).url)).headers.get("content-type");
  const types = await Promise.all(["jpeg", "png", "webp", "gif", "avif"].map(typeOf));
  expect(types).toEqual(["image/jpeg", "image/png", "image/webp", "image/webp", "image/webp"]);

  const frames = await Promise.all(["red", "green"].map((colour) => png(colour, 200, 100)));
  const { url, data } = await upload(
    sharp(frames, { join: { animated: true } })
      .gif()
      .toBuffer(),
  );
  expect(data).toMatchObject({ width: 200, height: 100 });
  expect(await sharp(await bytesAt(`${url}?width=160`)).metadata()).toMatchObject({ pages: 2, height: 80 });
});

/** A small PNG whose header claims another size. */
async function claiming(width, height) {
  const bytes = await png("red");
  bytes.writeUInt32BE(width, 16);
  bytes.writeUInt32BE(height, 20);
  bytes.writeUInt32BE(crc32(bytes.subarray(12, 29)), 29);
  return bytes;
}

test.each([
  ["nothing", () => Buffer.alloc(0), 400, "The file is empty"],
  ["a page", () => Buffer.from("<html><script>alert(1)</script>"), 400, "not a JPEG, PNG"],
  [
    "an SVG",
    () => Buffer.from('<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"/>'),
    400,
    "can hold scripts",
  ],
  ["a TIFF", () => plain("red").tiff().toBuffer(), 400, "not a JPEG, PNG"],
  ["a HEIC", () => Buffer.from("\0\0\0\x18ftypheic\0\0\0\0mif1heic"), 400, "Save the photo as JPEG"],
  ["a script after a GIF's signature", () => Buffer.from("GIF89a=1;alert(1)"), 400, "damaged"],
  ["half a PNG", async () => (await png("red", 900, 900)).subarray(0, 2_000), 400, "damaged or cut short"],
  [
    "half a JPEG",
    async () => (await plain("red", 900, 900).jpeg().toBuffer()).subarray(0, 2_000),
    400,
    "damaged or cut short",
  ],
  ["too many pixels", () => claiming(30_000, 30_000), 413, "at most 50 megapixels, and this has 900"],
  ["too many bytes", () => Buffer.alloc(20 * 2 ** 20 + 1), 413, "at most 20 MB"],
])("%s is refused", async (_, make, status, cause) => {
  expect(await upload(make())).toMatchObject({ status, detail: expect.stringContaining(cause) });
});

test("an image is as readable as a tree that has it, and is cached accordingly", async () => {
  const [own, other] = [await plant(db, "Tea", { fields }), await plant(db, "Tea", { fields, public: true })];
  const url = await own.upload(png("navy"));
  await own.update("Tea", { fields: { photo: url } });
  const outsider = { ...editor("Outsider"), treeIds: [(await getTree(other.context, other.slug)).id] };

  await expect(other.as(outsider).update("Tea", { fields: { photo: url } })).rejects.toThrow(
    "no such image for Photo",
  );
  await other.as(outsider).update("Tea", { fields: { text: `![](${url})` } });
  for (const actor of [nobody, outsider]) expect((await get(url, actor)).status).toBe(404);
  const { headers } = await get(url);
  expect(headers.get("cache-control")).toBe("private, max-age=31536000, immutable");
  expect((await get(url, commandLine, { "if-none-match": headers.get("etag") })).status).toBe(304);
  expect((await get(url, nobody, { "if-none-match": headers.get("etag") })).status).toBe(404);

  await own.configure({ public: true, slug: "renamed" });
  expect((await get(url, nobody)).headers.get("cache-control")).toBe("public, max-age=31536000, immutable");
});

test("an image field takes only an uploaded image", async () => {
  for (const photo of [
    "https://example.com/a.png",
    "javascript:alert(1)",
    `/api/v1/images/${"0".repeat(64)}`,
  ]) {
    await expect(tree.update("Tea", { fields: { photo } })).rejects.toMatchObject({ field: "fields.photo" });
    await expect(tree.add("New", undefined, { fields: { photo } })).rejects.toMatchObject({
      code: "invalid",
    });
  }
});

test("Markdown comes as HTML only when that is asked for", async () => {
  const [api, id] = [client.tree(tree.slug), await tree.id("Tea")];
  await api.update(id, { fields: { text: "**Hot** <b>" } });
  const html = { text: "<p><strong>Hot</strong> &lt;b&gt;</p>\n" };
  expect(await api.category(id, { html: true })).toMatchObject({ fields: { text: "**Hot** <b>" }, html });
  expect((await api.children(null, { html: true })).data).toMatchObject([{ html }]);
  expect(await api.category(id)).not.toHaveProperty("html");
});
