import { createHash } from "node:crypto";
import type { Sharp } from "sharp";
import { JobQueue } from "@/lib/job-queue";
import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { type MediaType, mediaTypeOf } from "./media-type";

export interface ImageFile {
  width: number;
  height: number;
  mediaType: string;
  bytes: Uint8Array;
}

export interface PreparedImage {
  digest: string;
  /** The widest first. */
  files: [ImageFile, ...ImageFile[]];
}

/** A larger image is scaled down to fit a square of this side. */
const longestSide = 2_560;
const smallerWidths = [1_280, 640, 320, 160];

// Decoding the largest image takes some 200 MB.
const turns = new JobQueue(2);

/** Loaded on first use, and hidden from Next's bundler, whose copy of a native package would not survive `npm pack`. */
export const loadSharp = async () => (await import(/* turbopackIgnore: true */ "sharp")).default;

export function checkImageSize(bytes: number): void {
  if (bytes > limits.imageBytes)
    throw new Refusal("too_large", `An image can have at most ${limits.imageBytes / 2 ** 20} MB`, "body");
}

/** Makes the files to serve from an upload. They hold only its pixels, upright and in sRGB. */
export const prepareUpload = (bytes: Buffer) =>
  prepare(bytes, (image, type) => {
    const fitted = image
      .autoOrient()
      .resize(longestSide, longestSide, { fit: "inside", withoutEnlargement: true });
    if (type === "image/jpeg") return encode(fitted.jpeg({ quality: 88 }));
    return encode(type === "image/png" ? fitted.png() : fitted.webp({ quality: 88 }));
  });

/** The same for the widest file of an export. It is kept as it is, so that its digest and URL stay the same. */
export const prepareExported = (bytes: Buffer) =>
  prepare(bytes, async (image, mediaType) => {
    const { width, height, pageHeight, exif, xmp, iptc } = await image.metadata();
    if (exif ?? xmp ?? iptc) throw new Refusal("invalid", "The image has metadata, which no export has");
    return { width, height: pageHeight ?? height, mediaType, bytes };
  });

async function prepare(
  bytes: Buffer,
  widestOf: (image: Sharp, type: MediaType) => Promise<ImageFile>,
): Promise<PreparedImage> {
  const type = mediaTypeOf(bytes);
  const sharp = await loadSharp();
  const animated = type === "image/gif" || type === "image/webp";
  const open = (file: Uint8Array) =>
    sharp(file, { animated, failOn: "error", limitInputPixels: false }).timeout({ seconds: 30 });
  try {
    // This reads only the header. The height is that of all frames together.
    checkPixels(await open(bytes).metadata());
    return await turns.take(async () => {
      const widest = await widestOf(open(bytes), type);
      const files: PreparedImage["files"] = [widest];
      for (const width of smallerWidths.filter((each) => each < widest.width))
        files.push(await encode(open(widest.bytes).resize({ width }).webp({ quality: 80 })));
      return { digest: createHash("sha256").update(widest.bytes).digest("hex"), files };
    });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (/timeout/.test(String(error)))
      throw new Refusal("too_large", "The image takes too long to convert. Make it smaller", "body");
    throw new Refusal("invalid", "The image is damaged or cut short", "body");
  }
}

function checkPixels({ width, height }: { width: number; height: number }): void {
  if (width * height <= limits.imagePixels) return;
  const [most, has] = [limits.imagePixels, width * height].map((count) => Math.ceil(count / 1e6));
  throw new Refusal("too_large", `An image can have at most ${most} megapixels, and this has ${has}`, "body");
}

async function encode(image: Sharp): Promise<ImageFile> {
  const { data, info } = await image.toBuffer({ resolveWithObject: true });
  const { width, height, pageHeight, format } = info;
  return { width, height: pageHeight ?? height, mediaType: `image/${format}`, bytes: data };
}
