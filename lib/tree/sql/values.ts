import type { Field, Layout } from "./layout";

export type Row = Record<string, unknown>;

export const toDriver = ({ column }: Field, value: unknown): unknown =>
  value == null ? null : column.mapToDriverValue(value);

export const fromDriver = ({ column }: Field, value: unknown): unknown =>
  value === null ? null : column.mapFromDriverValue(value);

export function decodeRow({ fields }: Layout, values: unknown[]): Row {
  const row: Row = {};
  for (let i = 0; i < fields.length; i++) row[fields[i]!.key] = fromDriver(fields[i]!, values[i]);
  return row;
}

/** Formats values as a Postgres array literal. Drivers differ in how they send arrays, but all send strings alike. */
export function arrayLiteral(values: readonly unknown[]): string {
  return `{${values.map(element).join()}}`;
}

function element(value: unknown): string {
  if (value == null) return "NULL";
  if (typeof value === "number" || typeof value === "bigint" || typeof value === "boolean")
    return String(value);
  return `"${toText(value).replace(/["\\]/g, "\\$&")}"`;
}

function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array)
    return `\\x${Array.from(value, (b) => b.toString(16).padStart(2, "0")).join("")}`;
  return Array.isArray(value) ? arrayLiteral(value) : JSON.stringify(value);
}
