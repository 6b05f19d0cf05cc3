import { z } from "zod";
import type { TreeRow } from "@/db/schema";
import { Refusal } from "./refusal";

type Versioned = Pick<TreeRow, "id" | "version" | "createdAt">;

/** An id alone would come round again in a new database at the same address. */
export const identityOf = (tree: Versioned) => `${tree.id}-${tree.createdAt.getTime().toString(36)}`;

/** Versions, each of a certain tree if it has an identity. `*` stands for any version of a tree that exists. */
const states = z.union([
  z.literal("*"),
  z.array(z.strictObject({ version: z.number(), identity: z.string().optional() })),
]);
export type States = z.output<typeof states>;

/** The version that a tree must be at; or those that it may be at, and those that it must not. */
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
