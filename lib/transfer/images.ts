import type { Context } from "@/lib/auth/actor";
import type { PreparedImage } from "@/lib/images/prepare";
import { readableImages } from "@/lib/images/read";
import type { Field } from "@/lib/model/answers";
import type { Sheet } from "./containers/sheet";

export type PrepareImage = (bytes: Buffer) => Promise<PreparedImage>;

/** Prepares the images that a file carries, except those that the actor can already read on this server. */
export async function prepareCarried(context: Context, carried: Sheet["images"], prepare: PrepareImage) {
  const prepared: PreparedImage[] = [];
  if (!carried) return prepared;
  const present = await readableImages(context);
  for (const [digest, bytes] of carried) if (!present.has(digest)) prepared.push(await prepare(bytes));
  return prepared;
}

/** The digests of the images that a file's values may name. */
export async function nameableImages(context: Context, carried: Sheet["images"], fields: Field[]) {
  if (!fields.some(({ type }) => type === "image")) return undefined;
  return new Set([...(await readableImages(context)), ...(carried?.keys() ?? [])]);
}
