import { sql } from "drizzle-orm";
import { bigint, integer, pgTable, serial, text } from "drizzle-orm/pg-core";
import type { Pool } from "@/db/connect";
import { nestedSet } from "@/lib/tree";

export const nodes = pgTable("espalier_bench", {
  id: serial("id").primaryKey(),
  treeId: integer("tree_id").notNull(),
  parentId: integer("parent_id"),
  lft: bigint("lft", { mode: "number" }).notNull(),
  rgt: bigint("rgt", { mode: "number" }).notNull(),
  depth: integer("depth").notNull(),
  childrenCount: integer("children_count").notNull(),
  name: text("name").notNull(),
});

export const set = nestedSet(nodes, { scope: ["treeId"] });

export async function createTable(db: Pool): Promise<void> {
  await dropTable(db);
  await db.execute(sql`create table ${nodes} (id serial primary key, tree_id int not null, parent_id int,
    lft bigint not null, rgt bigint not null, depth int not null, children_count int not null, name text not null)`);
  await db.execute(sql`create index on ${nodes} (tree_id, lft)`);
  await db.execute(sql`create index on ${nodes} (tree_id, parent_id, lft)`);
}

export const dropTable = (db: Pool) => db.execute(sql`drop table if exists ${nodes}`);

interface Seed {
  id: number;
  name: string;
  children: Seed[];
}

/** One root and ten children a node, numbered breadth first from `offset + 1`. */
export function tenfold(size: number, offset = 0): Seed[] {
  const all = Array.from({ length: size }, (_, i): Seed => ({
    id: offset + i + 1,
    name: `n${i + 1}`,
    children: [],
  }));
  all.slice(1).forEach((node, i) => all[Math.floor(i / 10)]!.children.push(node));
  return all.slice(0, 1);
}

/** The ids `up` levels above the deepest level of `tenfold(size)`. */
export function level(size: number, up: number): number[] {
  const depth = String(size).length - 1 - up;
  const [first, last] = [(10 ** depth - 1) / 9 + 1, Math.min(size, (10 ** (depth + 1) - 1) / 9)];
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

export async function elapsed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const rounded = (value: number) => Number(value.toFixed(2));

export const median = (times: number[]) => rounded(times.toSorted((a, b) => a - b)[times.length >> 1]!);

export type Figure = { op: string } & Record<string, string | number>;
