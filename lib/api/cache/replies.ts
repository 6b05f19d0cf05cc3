import { LRUCache } from "lru-cache";
import type { TreeRow } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { may } from "@/lib/auth/authorize";
import { identityOf } from "@/lib/model/precondition";
import type { Sighting } from "@/lib/trees/open";
import { acceptsGzip } from "../compress";
import { etagOf } from "../etag";
import { type ApiRequest, Reply } from "../exchange";
import { isKnown } from "../preconditions";
import type { Basis } from "./basis";
import { Trail } from "./trail";

/** What a read tells the cache when it has succeeded: the tree as it found it, and what its answer rests on. */
export type OnRead = (tree: TreeRow, basis: Basis | undefined) => void;

interface Asking {
  request: ApiRequest;
  ctx: Context;
  seen: Sighting;
  make: (onRead?: OnRead) => Promise<Reply>;
}

interface Entry {
  reply: Reply;
  era: number;
  version: number;
  basis?: Basis;
}

/** Roughly what an entry takes besides its key, its body and its basis. */
const entryBytes = 1024;

const withoutContent = (headers: Reply["headers"]) =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !name.startsWith("Content-")));

/**
 * Finished replies to reads. Nothing tells the cache of a change. Instead, each request brings a sighting of its tree
 * that was made after it arrived, and gets a kept reply only if the log shows that it holds for that version.
 */
export class ReplyCache {
  readonly #kept: LRUCache<string, Entry>;
  readonly #trails = new LRUCache<string, Trail>({
    maxSize: 200_000,
    sizeCalculation: ({ size }) => 50 + size,
  });
  readonly #underWay = new Map<string, Promise<unknown>>();

  constructor(bytes: number) {
    this.#kept = new LRUCache({
      maxSize: bytes,
      // One large answer must not push out thousands of small ones.
      maxEntrySize: bytes / 16,
      sizeCalculation: ({ reply: { body }, basis }, key) =>
        entryBytes +
        key.length +
        (body instanceof Uint8Array ? body.length : 0) +
        8 * (basis?.categories.length ?? 0),
    });
  }

  /** The kept reply to this request, or else the one that `make` gives. */
  reply(asking: Asking): Reply | Promise<Reply> {
    const { request, ctx, seen, make } = asking;
    const { tree } = seen;
    const member = may(ctx.actor, "viewer", tree.id);
    if (!(member || tree.public) || request.headers.get("if-match") !== null) return make();
    const key = [ctx.actor.role, member, acceptsGzip(request.headers), request.url].join();
    const trail = this.#trails.get(seen.identity);
    return (trail?.reaches(seen) && this.#find(key, trail, asking)) || this.#fill(key, asking);
  }

  #find(key: string, trail: Trail, { request, ctx, seen: { tree } }: Asking): Reply | undefined {
    const entry = this.#kept.get(key);
    if (entry?.era !== trail.era || entry.version > tree.version) return undefined;
    if (entry.version < tree.version) {
      if (!entry.basis || !trail.spares(entry.basis, entry.version, tree.version)) return undefined;
      const { status, headers, body } = entry.reply;
      entry.reply = new Reply(status, { ...headers, ETag: etagOf(tree, ctx.actor) }, body);
      entry.version = tree.version;
    }
    const { reply } = entry;
    const known =
      request.headers.get("if-none-match") !== null && isKnown(request, reply.headers.ETag ?? null);
    return known ? new Reply(304, withoutContent(reply.headers)) : reply;
  }

  async #fill(key: string, asking: Asking): Promise<Reply> {
    const { ctx, seen, make } = asking;
    let trail = this.#trails.get(seen.identity);
    if (!trail) this.#trails.set(seen.identity, (trail = new Trail()));
    if (!trail.reaches(seen)) {
      await trail.catchUp(ctx.db, seen);
      // It is stored again, to be weighed again.
      this.#trails.delete(seen.identity);
      this.#trails.set(seen.identity, trail);
    }
    // After a change, the many who ask for one address wait for the first of them, instead of all reading it.
    const work = `${seen.state} ${key}`;
    const earlier = this.#underWay.get(work);
    if (earlier) await earlier;
    const kept = this.#find(key, trail, asking);
    if (kept || earlier) return kept ?? make();

    const { era } = trail;
    let read: Pick<Entry, "version" | "basis"> | undefined;
    const making = make((tree, basis) => {
      if (identityOf(tree) === seen.identity) read = { version: tree.version, basis };
    }).then((reply) => {
      if (read && reply.status === 200) this.#kept.set(key, { reply, era, ...read });
      return reply;
    });
    this.#underWay.set(
      work,
      making.catch(() => undefined),
    );
    return making.finally(() => this.#underWay.delete(work));
  }
}
