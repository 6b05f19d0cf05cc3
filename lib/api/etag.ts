import { createHash } from "node:crypto";
import type { TreeRow } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { may } from "@/lib/auth/authorize";
import type { Item } from "@/lib/model/item";
import { identityOf, type States } from "@/lib/model/precondition";
import type { Tags } from "./preconditions";

// An ETag has two parts. The first is the state of the tree or item, which is all that a write compares. The second
// distinguishes the different answers that readers can get for the same state.

export const etagOf = (tree: Pick<TreeRow, "id" | "version" | "createdAt">, actor: Actor) =>
  `"${tree.version}.${identityOf(tree)}.${may(actor, "viewer", tree.id) ? actor.role : "public"}"`;

/** The tree versions that these ETags name. A bare version number is accepted as an ETag too. */
export function statesIn(tags: Tags): States {
  if (tags === "*") return tags;
  return tags.flatMap((tag) => {
    const [, version, identity] = /^"(\d{1,15})(?:\.([\w-]+)\.\w+)?"$/.exec(tag) ?? [];
    return version === undefined ? [] : [{ version: Number(version), identity }];
  });
}

const digest = (value: unknown) =>
  createHash("sha256").update(JSON.stringify(value)).digest("base64url").slice(0, 22);

/**
 * A hash of an item's state. It leaves out the names and order of the item's categories, so that a change to a tree
 * does not count as a change to the item.
 */
const stateOf = ({ id, key, title, type, url, links }: Item) =>
  digest([id, key, title, type, url, links.map(({ categoryId, main }) => `${categoryId} ${main}`).sort()]);

export const etagOfItem = (item: Item) => `"${stateOf(item)}.${digest(item)}"`;

/** Tells whether a tag was made from the item as it is now. */
export function isTagOfItem(item: Item) {
  const start = `"${stateOf(item)}.`;
  return (tag: string) => tag.startsWith(start);
}
