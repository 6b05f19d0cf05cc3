import { LRUCache } from "lru-cache";
import type { Actor } from "@/lib/auth/actor";
import { may } from "@/lib/auth/authorize";
import type { Sighting } from "@/lib/trees/open";
import { acceptsGzip } from "./compress";
import { etagOf } from "./etag";
import type { ApiRequest, Reply } from "./exchange";
import { isKnown } from "./preconditions";

/** Roughly what an entry takes besides its key and its body. */
const entryBytes = 1024;

/**
 * Finished replies to reads. A reply is given again only to a request that has itself seen the tree in the same state,
 * so nothing has to tell the cache of a change, and it can't be stale.
 */
export class ReplyCache {
  readonly #kept: LRUCache<string, { state: string; reply: Reply }>;
  readonly #underWay = new Map<string, Promise<Reply>>();

  constructor(bytes: number) {
    this.#kept = new LRUCache({
      maxSize: bytes,
      // One large answer must not push out thousands of small ones.
      maxEntrySize: bytes / 16,
      sizeCalculation: ({ reply: { body } }, key) =>
        entryBytes + key.length + (body instanceof Uint8Array ? body.length : 0),
    });
  }

  /** The kept reply to this request, or else the one that `make` gives. */
  reply(request: ApiRequest, actor: Actor, seen: Sighting, make: () => Promise<Reply>): Reply | Promise<Reply> {
    const { headers, url } = request;
    if (headers.get("if-match") !== null) return make();
    const known = headers.get("if-none-match") !== null && isKnown(request, etagOf(seen.tree, actor));
    const key = [actor.role, may(actor, "viewer", seen.tree.id), known, acceptsGzip(headers), url].join();
    return this.#find(key, seen) ?? this.#fill(key, actor, seen, make);
  }

  #find(key: string, { state }: Sighting): Reply | undefined {
    const entry = this.#kept.get(key);
    return entry?.state === state ? entry.reply : undefined;
  }

  async #fill(key: string, actor: Actor, seen: Sighting, make: () => Promise<Reply>): Promise<Reply> {
    const { state, tree } = seen;
    // After a change, the many who ask for one address wait for the first of them, instead of all reading it.
    const work = `${state} ${key}`;
    const earlier = this.#underWay.get(work);
    if (earlier) {
      await earlier.catch(() => undefined);
      return this.#find(key, seen) ?? make();
    }
    const making = make();
    this.#underWay.set(work, making);
    try {
      const reply = await making;
      // The tag shows whether the read found the tree in the state that was seen.
      if (reply.headers.ETag === etagOf(tree, actor)) this.#kept.set(key, { state, reply });
      return reply;
    } finally {
      this.#underWay.delete(work);
    }
  }
}
