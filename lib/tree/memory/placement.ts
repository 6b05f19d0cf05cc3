import { badOrder, TreeError } from "./errors";

export type NodeId = string | number | bigint;

/** A placement that needs no counting or sorting of siblings to resolve. A `null` parent is the top level. */
export type Spot<Id> =
  { before: Id } | { after: Id } | { firstChildOf: Id | null } | { lastChildOf: Id | null };

export type Placement<Id, Column = string> =
  | Spot<Id>
  /** The index that the node has afterwards. One past the end means last. */
  | { childOf: Id | null; index: number }
  /** Before the first child with a greater value. Nulls come last. */
  | { childOf: Id | null; orderBy: Column };

/** What becomes of the children of a removed node. */
export type ChildrenRule = "cascade" | "adopt" | "rootify" | "restrict";

const forms = ["before", "after", "firstChildOf", "lastChildOf", "childOf,index", "childOf,orderBy"];

/** Checks a placement at run time, because placements often come straight from JSON, which no type has checked. */
export function checkPlacement(placement: Placement<unknown, unknown>): void {
  const form = Object.keys({ ...placement })
    .sort()
    .join();
  const refuse = (message: string) => new TreeError("bad_placement", message);
  if (!forms.includes(form) || Object.values(placement).includes(undefined)) {
    throw refuse(`A placement is one of { ${forms.join(" }, { ").replaceAll(/,(?=\w)/g, ", ")} }`);
  }
  if (
    ("before" in placement && placement.before === null) ||
    ("after" in placement && placement.after === null)
  ) {
    throw refuse(`"${form}" needs a node; for the top level use firstChildOf or lastChildOf with null`);
  }
  if ("index" in placement && !(Number.isSafeInteger(placement.index) && placement.index >= 0)) {
    throw refuse(`An index is a whole number from 0, not ${placement.index}`);
  }
}

export function checkShift(by: number): void {
  if (!Number.isInteger(by) && Math.abs(by) !== Infinity) {
    throw new TreeError("bad_placement", `A node shifts by a whole number of places, not ${by}`);
  }
}

export function checkRule(rule: ChildrenRule): void {
  if (!["cascade", "adopt", "rootify", "restrict"].includes(rule)) {
    throw new TypeError(`"children" is cascade, adopt, rootify or restrict, not ${rule}`);
  }
}

export function checkOrder<Id>(children: readonly Id[], order: readonly Id[]): void {
  const unnamed = new Set(children);
  const wrong = order.filter((id) => !unnamed.delete(id));
  if (wrong.length > 0 || unnamed.size > 0) throw badOrder([...wrong, ...unnamed]);
}

export const isList = <Id>(ids: Id | readonly Id[]): ids is readonly Id[] => Array.isArray(ids);

/** One id or many, as a list without repeats. */
export const toList = <Id>(ids: Id | readonly Id[]): Id[] => (isList(ids) ? [...new Set(ids)] : [ids]);
