import { slices, sqlState } from "@/db/records";
import type { Context } from "@/lib/auth/actor";
import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { openTree } from "@/lib/trees/open";
import { perform } from "@/lib/verbs/perform";

interface Wish {
  tree: string;
  itemId: number;
  categoryId: number;
  main?: boolean;
}

export const treesOf = (...lists: (readonly { tree: string }[] | undefined)[]) => [
  ...new Set(lists.flatMap((links = []) => links.map(({ tree }) => tree))),
];

/**
 * Locks the named trees. Every writer locks trees in the order of their ids, and before any item, so that two writers
 * can't deadlock.
 */
export async function lockTrees(context: Context, named: readonly { tree: string }[]): Promise<void> {
  const trees = [];
  for (const slug of treesOf(named)) trees.push(await openTree(context, slug, "viewer", { field: "links" }));
  for (const { slug } of trees.sort((a, b) => a.id - b.id))
    await openTree(context, slug, "editor", { lock: true });
}

/** Makes one change in each tree whose links differ. The caller must have locked those trees. */
export async function writeLinks(context: Context, attach: Wish[], detach: Wish[]): Promise<void> {
  for (const slug of treesOf(attach, detach)) {
    const here = (wishes: Wish[]) => wishes.flatMap(({ tree, ...link }) => (tree === slug ? [link] : []));
    const [first, ...more] = slices(here(detach), limits.selection);
    await perform(context, slug, {
      commands: [
        { type: "link", attach: here(attach), detach: first },
        ...more.map((slice) => ({ type: "link" as const, detach: slice })),
      ],
    });
  }
}

/** Runs a write that gives an item this key, and refuses in plain words if another item has it. */
export async function claimingKey<T>(key: string | undefined, write: () => Promise<T>): Promise<T> {
  try {
    return await write();
  } catch (error) {
    if (sqlState(error) !== "23505") throw error;
    throw new Refusal("taken", `Another item has the key “${key}”`, "key");
  }
}
