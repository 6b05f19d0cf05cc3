import type { NodeId } from "./placement";

const BUCKETS = 512;

function bucketOf(id: NodeId): number {
  if (typeof id === "number") return id & (BUCKETS - 1);
  const text = String(id);
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash & (BUCKETS - 1);
}

/**
 * A map whose copies share their buckets until they write to them, so that an edit of a large
 * forest copies a few hundred entries. A map must not be written after it has been copied.
 */
export class SharedMap<Id extends NodeId, Value> {
  size = 0;
  private buckets = new Array<Map<Id, Value> | undefined>(BUCKETS);
  private readonly owned = new Set<number>();

  copy(): SharedMap<Id, Value> {
    const copy = new SharedMap<Id, Value>();
    copy.buckets = this.buckets.slice();
    copy.size = this.size;
    return copy;
  }

  get(id: Id): Value | undefined {
    return this.buckets[bucketOf(id)]?.get(id);
  }

  set(id: Id, value: Value): void {
    const bucket = this.own(id);
    if (!bucket.has(id)) this.size++;
    bucket.set(id, value);
  }

  delete(id: Id): void {
    if (this.own(id).delete(id)) this.size--;
  }

  private own(id: Id): Map<Id, Value> {
    const index = bucketOf(id);
    if (!this.owned.has(index)) {
      this.buckets[index] = new Map(this.buckets[index]);
      this.owned.add(index);
    }
    return this.buckets[index]!;
  }
}
