import { z } from "zod";
import { checkImageSize, prepareUpload } from "@/lib/images/prepare";
import { readImage } from "@/lib/images/read";
import { storeImage } from "@/lib/images/store";
import type { Image } from "@/lib/model/answers";
import { openTree } from "@/lib/trees/open";
import { Reply } from "../exchange";
import { operation } from "../operation";
import { checkTags, isKnown, notModified } from "../preconditions";
import { named, one } from "../schemas";
import { readUpload } from "../upload";

const tag = "Images";

const url = z.string().describe("The value for an image field, which is a path on this server");
const image = named<Image>("Image")(
  z.object({ url, width: z.int32(), height: z.int32(), mediaType: z.string() }),
);

const widthRule = "A width is a whole number from 1 up";
const year = 365 * 24 * 60 * 60;

export const imageOperations = [
  operation({
    id: "uploadImage",
    method: "POST",
    path: "/trees/{slug}/images",
    tag,
    summary: "Upload an image",
    description:
      "Then put its `url` in an image field. It is turned upright, loses its metadata, and is scaled down to " +
      "2,560 pixels a side. The same file always gives the same `url`, so a retry is safe.",
    role: "editor",
    upload: "A JPEG, PNG, WebP, GIF or AVIF file, of at most 20 MB and 50 megapixels",
    status: 201,
    answer: one(image).extend({ url }),
    async handle({ ctx, params, request, headers }) {
      const tree = await openTree(ctx, params.slug, "editor");
      const { buffer } = await readUpload(request, checkImageSize);
      const data = await storeImage(ctx.db, tree.id, await prepareUpload(Buffer.from(buffer)));
      headers.set("Location", data.url);
      return { url: data.url, data };
    },
  }),
  operation({
    id: "getImage",
    method: "GET",
    path: "/images/{digest}",
    tag,
    summary: "Read an image",
    description: "For those who may read a tree that has it. What is at this address never changes.",
    role: "public",
    headers: ["If-Match", "If-None-Match"],
    query: z.strictObject({
      width: z
        .int32(widthRule)
        .positive(widthRule)
        .optional()
        .describe("Gives the first of 160, 320, 640 and 1280 that is at least this, or else the full image"),
    }),
    answer: { media: ["image/jpeg", "image/png", "image/webp"] },
    async handle({ ctx, params: { digest }, query, request, headers }) {
      const file = await readImage(ctx, digest, query.width);
      const etag = `"${digest}.${file.width}"`;
      checkTags(request, (sent) => sent === etag);
      headers.set("ETag", etag);
      headers.set("Cache-Control", `${file.public ? "public" : "private"}, max-age=${year}, immutable`);
      if (file.public) headers.set("Vary", "Accept-Encoding");
      // Nothing can run even if a browser were to take the file for a page.
      headers.set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; sandbox");
      return isKnown(request, etag)
        ? notModified()
        : new Reply(200, { "Content-Type": file.mediaType }, file.bytes);
    },
  }),
];
