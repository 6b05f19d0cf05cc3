import { Refusal } from "@/lib/model/refusal";

/** The first bytes of each kind of file that is taken, read as Latin-1. */
const signatures = {
  "image/jpeg": /^\xff\xd8\xff/,
  "image/png": /^\x89PNG\r\n/,
  "image/gif": /^GIF8[79]a/,
  "image/webp": /^RIFF.{4}WEBP/s,
  "image/avif": /^.{4}ftyp(.{4})*?avi[fs]/s,
};
export type MediaType = keyof typeof signatures;

const explained: [signature: RegExp, cause: string][] = [
  [/^$/, "The file is empty"],
  [/<svg[\s>]/i, "An SVG file can hold scripts, so it is not taken. Save it as PNG"],
  [/^.{4}ftyp(hei|hev|mif1)/s, "HEIC files can't be read. Save the photo as JPEG"],
];

/** Tells the type from the bytes, so that no decoder sees a file of any other kind. */
export function mediaTypeOf(bytes: Buffer): MediaType {
  const start = bytes.toString("latin1", 0, 1024);
  const type = (Object.keys(signatures) as MediaType[]).find((each) => signatures[each].test(start));
  if (type) return type;
  const [, cause = "This is not a JPEG, PNG, WebP, GIF or AVIF image"] =
    explained.find(([signature]) => signature.test(start)) ?? [];
  throw new Refusal("invalid", cause, "body");
}
