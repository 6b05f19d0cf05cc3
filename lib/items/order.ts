import { type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { itemId } from "@/lib/model/item-input";
import { Refusal } from "@/lib/model/refusal";
import { prose } from "@/lib/model/text-schemas";

/** The order of a list of items, and the place in it where a page starts. */
export interface Order {
  /** What the items are sorted by, before their ids. */
  key: SQL;
  /** The condition for the items that come after the cursor. */
  after: SQL;
  /** `position` is the item's value of `key`. */
  cursorAt(item: { id: number; position: Buffer | string }): string;
}

const encode = (value: Buffer | string) => Buffer.from(value).toString("base64url");

const natural: Order = {
  key: sql`sort_key`,
  after: sql`true`,
  cursorAt: ({ id, position }) => `${encode(position)}.${id}`,
};

/**
 * Up to release 0.2, 10 came before 2. A list that was begun then is finished in that order, though no index has it,
 * because its cursor would skip items in any other.
 */
const byCharacter: Omit<Order, "after"> = {
  key: sql`(left(folded, 100) collate "C")`,
  cursorAt: ({ id, position }) => encode(JSON.stringify([position, id])),
};

const characterPosition = z.tuple([prose("A cursor", 100), itemId]);

export function orderFrom(cursor: string | undefined): Order {
  if (cursor === undefined) return natural;
  const following = (order: Omit<Order, "after">, position: Buffer | string, id: number) => ({
    ...order,
    after: sql`(${order.key}, id) > (${position}, ${id})`,
  });
  try {
    const [, key, digits] = /^([\w-]+)\.(\d+)$/.exec(cursor) ?? [];
    if (key) return following(natural, Buffer.from(key, "base64url"), itemId.parse(Number(digits)));
    const [text, id] = characterPosition.parse(JSON.parse(Buffer.from(cursor, "base64url").toString()));
    return following(byCharacter, text, id);
  } catch {
    throw new Refusal("invalid", "That is not a cursor of this list", "cursor");
  }
}
