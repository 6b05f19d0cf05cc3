import { isAncestry } from "../columns/by-values";
import { kindOf } from "../columns/columns";
import type { Values } from "../columns/values";
import { listMark } from "../containers/sheet";
import { mayHoldParents, roleOfTitle, wordsOf } from "../titles/roles";
import type { Proposal } from "./trial";
import type { View } from "./view";

/** Parents, ancestors or children in any column whose values are those of another, unique column. */
export function byReferences(view: View): Proposal[] {
  const { open, roleOf } = view;
  const keys = open
    .filter((values) => values.areUnique && !/^(parent|left|right|position)$/.test(roleOf(values)))
    .slice(0, 8);
  return open
    .filter((values) => mayRefer(values, view))
    .flatMap((values) =>
      keys.flatMap((key) => (key === values ? [] : (proposalFor(values, key, view) ?? []))),
    );
}

function mayRefer(values: Values, { free, roleOf, titleOf }: View): boolean {
  const title = titleOf(values);
  const titled = roleOfTitle(title)?.role ?? "";
  if (titled === "parent" || roleOf(values) === "parent") return true;
  const saysOtherwise =
    /^(position|depth|visible|hidden)$/.test(titled) || /root|\btop\b/.test(wordsOf(title));
  return free.includes(values) && mayHoldParents(title) && !saysOtherwise;
}

function proposalFor(values: Values, key: Values, view: View): Proposal | undefined {
  const { roleOf } = view;
  const asId: Proposal["roles"] = roleOf(key) === "id" ? [] : [[key.column, "id"]];
  if (!key.areWords || key.areCodes) {
    if (listsChildren(values, key))
      return { shape: "children", prior: 0.85, roles: [[values.column, "children"], ...asId] };
    if (isAncestry(values, key))
      return { shape: "ancestry", prior: 0.88, roles: [[values.column, "ancestry"], ...asId] };
  }
  // Parents are looked up in these columns anyway.
  const isSearched = /^(id|code|name|slug|path)$/.test(kindOf(roleOf(key)));
  if ((roleOf(values) === "parent" && isSearched) || values.refersTo(key) < 0.6) return undefined;
  const roles: Proposal["roles"] = [[values.column, "parent"], ...(isSearched ? [] : asId)];
  return { shape: "parents", prior: priorOfParents(values, key, view), roles };
}

function priorOfParents(values: Values, key: Values, { first, open, roleOf, titleOf }: View): number {
  const held = open.find((other) => roleOf(other) === "parent");
  const rankOf = (one: Values) => {
    const guess = roleOfTitle(titleOf(one));
    return guess?.role === "parent" ? guess.rank : undefined;
  };
  // Nothing but its place speaks for the first of two columns that are titled alike and both leave the roots blank.
  const isEqual =
    held && rankOf(held) === rankOf(values) && [held, values].every(({ sample }) => sample.includes(""));
  if (isEqual && held.refersTo(key) >= 0.9) return first.proposal.prior;
  if (rankOf(values) !== undefined || values === held) return 0.95;
  // Small numbers match serial ids by chance.
  const isSure = !values.areNumbers || /\b(id|cat\w*|code|ref)\b/.test(wordsOf(titleOf(values)));
  return isSure && values.distinct < values.filled.length ? 0.85 : 0.65;
}

/** Unlike ancestors, children are each listed once. */
function listsChildren(values: Values, key: Values): boolean {
  const split = (cell: string) => cell.split(new RegExp(`\\s*[${listMark},;|]\\s*`));
  const listed = values.filled.flatMap(split);
  return (
    listed.length > values.filled.length &&
    new Set(listed).size >= listed.length * 0.9 &&
    values.refersTo(key, (cell) => split(cell)[0]!) >= 0.9
  );
}
