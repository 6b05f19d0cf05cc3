import { sql } from "drizzle-orm";
import { unplanned } from "@/db/records";
import type { InTree } from "@/lib/categories/locate";
import type { Conversion } from "@/lib/trees/conversion";
import type { OpenChange } from "../open-change";
import { revise } from "./edit";

// What a change of the tree's fields does to their values.

/** The categories that have a value for one of these keys. Retired ones only if asked for. */
export async function holdersOf({ db, tree }: InTree, keys: string[], { retired = false } = {}) {
  if (keys.length === 0) return [];
  return db.execute<{ id: number }>(sql`
    select f.category_id as id from category_fields f,
      lateral (select zone from categories where tree_id = f.tree_id and id = f.category_id limit 1) c
    where f.tree_id = ${unplanned(tree.id)} and f."values" ?| ${sql.param(keys)}::text[]
      ${retired ? sql`` : sql`and c.zone <> 'retired'`}
    order by f.category_id`);
}

/** A new field starts empty, whatever an earlier field with its key has left stored. */
export async function clearLeftovers(change: OpenChange, keys: string[]): Promise<void> {
  const fields = Object.fromEntries(keys.map((key) => [key, null]));
  await revise(change, await holdersOf(change, keys, { retired: true }), () => ({ fields }), {
    anywhere: true,
  });
}

export async function convertValues(change: OpenChange, conversion: Conversion): Promise<void> {
  const holders = await holdersOf(change, conversion.keys);
  await revise(change, holders, ({ fields }) => ({ fields: conversion.convert(fields) }), { anywhere: true });
}
