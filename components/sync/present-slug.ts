import { createClient } from "@/lib/client";

/** A tree's address can change while this page is cut off. Its id can't. */
export const presentSlug = async (id: number) =>
  (await createClient().trees()).find((tree) => tree.id === id)?.slug;
