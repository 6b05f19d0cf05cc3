import { createHash } from "node:crypto";
import type { TreeRow } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { may } from "@/lib/auth/authorize";
import type { Item } from "@/lib/model/item";
import { identityOf, type States } from "@/lib/model/precondition";
import type { Tags } from "./preconditions";

// A tag has two parts. The first is the state of the thing, which is all that a write compares. The last tells
// apart the answers that readers get for one state.

export const etagOf = (tree: Pick<TreeRow, "id" | "version" | "createdAt">, actor: Actor) =>
  `"${tree.version}.${identityOf(tree)}.${may(actor, "viewer", tree.id) ? actor.role : "public"}"`;

/** The states of a tree that tags name. A version alone is a tag too. */
export function statesIn(tags: Tags): States {
  if (tags === "*") return tags;
  return tags.flatMap((tag) => {
    const [, version, identity] = /^"(\d{1,15})(?:\.([\w-]+)\.\w+)?"$/.exec(tag) ?? [];
    return version === undefined ? [] : [{ version: Number(version), identity }];
  });
}

const digest = (value: unknown) =>
  createHash("sha256").update(JSON.stringify(value)).digest("base64url").slice(0, 22);

/** Without the names and the order of its categories: a change to a tree is no change to the item. */
const stateOf = ({ id, key, title, type, url, links }: Item) =>
  digest([id, key, title, type, url, links.map(({ categoryId, main }) => `${categoryId} ${main}`).sort()]);

export const etagOfItem = (item: Item) => `"${stateOf(item)}.${digest(item)}"`;

/** Tells whether a tag was made from the item as it is now. */
export function isTagOfItem(item: Item) {
  const start = `"${stateOf(item)}.`;
  return (tag: string) => tag.startsWith(start);
}
