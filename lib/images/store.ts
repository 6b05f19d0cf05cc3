import { sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import { sqlState } from "@/db/records";
import { images } from "@/db/schema";
import type { Image } from "@/lib/model/answers";
import { imageUrl } from "@/lib/model/image-url";
import { Refusal } from "@/lib/model/refusal";
import type { PreparedImage } from "./prepare";

const foreignKeyViolation = "23503";

/** Stores an image that no value refers to yet. This is no change to the tree, and needs no lock. */
export async function storeImage(
  db: Database,
  treeId: number,
  { digest, files }: PreparedImage,
): Promise<Image> {
  const unusedSince = sql`now()`;
  await db
    .insert(images)
    .values(files.map((file) => ({ treeId, digest, ...file, unusedSince })))
    .onConflictDoUpdate({ target: [images.treeId, images.digest, images.width], set: { unusedSince } })
    .catch((error: unknown) => {
      throw sqlState(error) === foreignKeyViolation
        ? new Refusal("not_found", "There is no such tree")
        : error;
    });
  const [{ width, height, mediaType }] = files;
  return { url: imageUrl(digest), width, height, mediaType };
}
