import { z } from "zod";
import type { TreeRow } from "@/db/schema";
import { Refusal } from "./refusal";

type Versioned = Pick<TreeRow, "id" | "version" | "createdAt">;

/** Identifies a tree by its id and creation time. The id alone could be reused by a new database at the same URL. */
export const identityOf = (tree: Versioned) => `${tree.id}-${tree.createdAt.getTime().toString(36)}`;

/**
 * A list of tree versions. An entry with an `identity` matches only the tree that `identityOf` gives it for. `*` stands
 * for any version of a tree that exists.
 */
const states = z.union([
  z.literal("*"),
  z.array(z.strictObject({ version: z.number(), identity: z.string().optional() })),
]);
export type States = z.output<typeof states>;

/**
 * Either the one version that a tree must be at, or lists of versions that it may (`oneOf`) and must not (`noneOf`) be
 * at.
 */
export const precondition = z.union(
  [z.int32().nonnegative(), z.strictObject({ oneOf: states, noneOf: states }).partial()],
  "A version is a whole number from 0 up",
);
export type Precondition = z.output<typeof precondition>;

/** A tree that does not exist yet is at version 0. */
export function checkVersion(tree: Versioned | undefined, expected: Precondition = {}): void {
  const { oneOf, noneOf } = typeof expected === "number" ? { oneOf: [{ version: expected }] } : expected;
  const version = tree?.version ?? 0;
  const ofThisTree = (listed: Exclude<States, "*">) =>
    listed.filter(({ identity }) => identity === undefined || (tree && identity === identityOf(tree)));
  const isAt = (listed: States) =>
    listed === "*" ? tree !== undefined : ofThisTree(listed).some((state) => state.version === version);

  if (oneOf && !isAt(oneOf)) {
    const versions = oneOf === "*" ? [] : ofThisTree(oneOf).map((state) => state.version);
    const cause =
      versions.length > 0
        ? `The tree has changed: it is at version ${version}, not ${versions.join(" or ")}`
        : tree
          ? "This is no ETag of this tree"
          : "There is no such tree yet";
    throw new Refusal("stale", cause, "If-Match");
  }
  if (noneOf && isAt(noneOf))
    throw new Refusal("stale", `The tree exists, and is at version ${version}`, "If-None-Match");
}
