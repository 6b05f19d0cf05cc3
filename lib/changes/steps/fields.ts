import { holdersOf } from "@/lib/categories/holders";
import type { Conversion } from "@/lib/trees/conversion";
import type { OpenChange } from "../open-change";
import { revise } from "./edit";

// What a change of the tree's fields or languages does to the values.

/** Clears any values that an earlier slot with the same key has left stored, so that a new slot starts empty. */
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
