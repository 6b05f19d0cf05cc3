import { notFound } from "next/navigation";
import { cache } from "react";
import { pageContext } from "@/app/context";
import type { Tree } from "@/lib/model/answers";
import { Refusal } from "@/lib/model/refusal";
import { getTree } from "@/lib/trees/read";

/** The tree that a page is about. Someone with no role on the tree gets "not found", even if the tree is public. */
export const pageTree = cache(async (slug: string): Promise<Tree> => {
  const tree = await getTree(await pageContext(), slug).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
  return tree?.role ? tree : notFound();
});
