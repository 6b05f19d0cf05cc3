export type TreeErrorKind =
  "not_found" | "cycle" | "has_children" | "bad_order" | "bad_placement" | "duplicate" | "damaged" | "full";

/** A write that was refused. Nothing has changed, and the caller's transaction can go on. */
export class TreeError<Id = unknown> extends Error {
  override readonly name = "TreeError";
  readonly kind: TreeErrorKind;
  /** The nodes that are the cause. */
  readonly ids: readonly Id[];

  constructor(kind: TreeErrorKind, message: string, ids: readonly Id[] = []) {
    super(message);
    this.kind = kind;
    this.ids = ids;
  }
}

export function listIds(ids: readonly unknown[]): string {
  const shown = ids.slice(0, 5).map(String).join(", ");
  return ids.length > 5 ? `${shown} and ${ids.length - 5} more` : shown;
}

export const notFound = (ids: readonly unknown[]) =>
  new TreeError("not_found", `Not in this tree: ${listIds(ids)}`, ids);

export const cycle = (id: unknown) =>
  new TreeError("cycle", `Node ${String(id)} cannot move into its own branch`, [id]);

export const hasChildren = (ids: readonly unknown[]) =>
  new TreeError("has_children", `Cannot remove a node that has children: ${listIds(ids)}`, ids);

export const duplicate = (id: unknown) =>
  new TreeError("duplicate", `There is already a node with the id ${String(id)}`, [id]);

export const badOrder = (ids: readonly unknown[]) =>
  new TreeError(
    "bad_order",
    `An order must name each child once, and nothing else. Check ${listIds(ids)}`,
    ids,
  );

export type Verdict<Id> = { ok: true } | { ok: false; reason: TreeError<Id> };

/** Turns a `TreeError` into a negative verdict, and rethrows any other error. */
export function refusal<Id>(error: unknown): Verdict<Id> {
  if (error instanceof TreeError) return { ok: false, reason: error as TreeError<Id> };
  throw error;
}
