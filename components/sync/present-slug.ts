import { createClient } from "@/lib/client";

/** Looks up a tree's current slug by its id. The slug can change while this page is disconnected, and the id can't. */
export const presentSlug = async (id: number) =>
  (await createClient().trees()).find((tree) => tree.id === id)?.slug;
