import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Placement } from "./memory/placement";
import type { Role } from "./sql/layout";

/** The types that follow from the caller's table. */
export interface Shape {
  row: object;
  id: unknown;
  /** What an insert takes: the table's insert type without the columns that the library keeps. */
  values: object;
  scope: object;
}

export type KeyOf<Table extends PgTable> = keyof Table["$inferSelect"] & string;

/** The table's property for each role, where it is not named after the role. */
export type Columns<Table extends PgTable> = { [R in Role]?: KeyOf<Table> };

type KeyFor<Named, R extends Role> = Named extends Record<R, infer Key extends string> ? Key : R;

export interface ShapeOf<Table extends PgTable, ScopeKey extends KeyOf<Table>, Named> {
  row: Table["$inferSelect"];
  id: NonNullable<Table["$inferSelect"][KeyFor<Named, "id"> & KeyOf<Table>]>;
  values: Omit<
    Table["$inferInsert"],
    ScopeKey | { [R in Role]: KeyFor<Named, R> }[Exclude<Role, "id" | "touchedAt">]
  >;
  scope: { [Key in ScopeKey]: NonNullable<Table["$inferSelect"][Key]> };
}

/** A column, as its property name or as Drizzle's object. */
export type ColumnOf<S extends Shape> = (keyof S["row"] & string) | PgColumn;

export type PlacementOf<S extends Shape> = Placement<S["id"], ColumnOf<S>>;

export type NestedValues<S extends Shape> = S["values"] & { children?: readonly NestedValues<S>[] };

export type Ids<S extends Shape> = S["id"] | readonly S["id"][];

/** Both ends are included, and either may be left open. */
export interface Range {
  min?: number;
  max?: number;
}
