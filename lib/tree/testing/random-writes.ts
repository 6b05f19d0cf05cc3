import fc from "fast-check";
import { Refused } from "./model";

/** A write is a verb and some numbers, which become nodes once it is known what the tree holds. */
export const sequences = (verbs, length) =>
  fc.array(
    fc.tuple(fc.constantFrom(...verbs), fc.array(fc.noBias(fc.nat(9999)), { minLength: 24, maxLength: 24 })),
    {
      minLength: length / 2,
      maxLength: length,
      size: "max",
    },
  );

/** Inserts and moves come up more often, so that the trees have some size. */
export const VERBS =
  "insert insert insert insertMany insertMany insertAbove move move move move shift swap reorder sort remove".split(
    " ",
  );

export const MISSING = "missing";

export function choices(numbers, model, step) {
  let [used, made] = [0, 0];
  const below = (n) => numbers[used++ % numbers.length] % n;
  const oneOf = (list) => list[below(list.length)];
  const node = (of = model) => (of.names.length === 0 || below(40) === 0 ? MISSING : oneOf(of.names));
  const parent = () => (model.names.length === 0 || below(5) === 0 ? null : node());
  const values = () => ({ name: `n${step}.${made++}`, rank: oneOf([null, 1, 2, 3, 4]) });
  const branches = (depth) =>
    Array.from({ length: below(4 - depth) }, () => ({ ...values(), children: branches(depth + 1) }));
  return {
    below,
    oneOf,
    node,
    parent,
    values,
    branches: () => branches(0),
    nodes: (of = model) => Array.from({ length: oneOf([0, 1, 1, 1, 1, 2, 3, 5]) }, () => node(of)),
    placement: () =>
      oneOf([
        () => ({ before: node() }),
        () => ({ after: node() }),
        () => ({ firstChildOf: parent() }),
        () => ({ lastChildOf: parent() }),
        () => ({ childOf: parent(), index: below(5) }),
        () => ({ childOf: parent(), orderBy: "rank" }),
      ])(),
    order(of) {
      const names = of === MISSING ? [] : model.childrenOf(of).map((child) => child.name);
      const shuffled = [...names].map(() => names.splice(below(names.length), 1)[0]);
      return below(3) === 0 ? [...shuffled.slice(1), node()] : shuffled;
    },
  };
}

/** The arguments for the model's method of that name. */
export function argumentsFor(verb, pick) {
  switch (verb) {
    case "insert":
      return [[{ ...pick.values(), children: [] }], pick.placement()];
    case "insertMany":
      return [pick.branches(), pick.placement()];
    case "insertAbove":
      return [pick.node(), pick.values()];
    case "move":
      return [pick.nodes(), pick.placement()];
    case "shift":
      return [pick.node(), pick.oneOf([-Infinity, -2, -1, 0, 1, 2, Infinity])];
    case "swap":
      return [pick.node(), pick.node()];
    case "reorder": {
      const parent = pick.parent();
      return [parent, pick.order(parent)];
    }
    case "sort":
      return [pick.parent(), pick.below(2) === 0];
    case "remove":
      return [pick.nodes(), pick.oneOf(["cascade", "adopt", "rootify", "restrict"])];
  }
}

/** "done", or the kind of refusal. */
export async function outcome(write) {
  try {
    await write();
    return "done";
  } catch (error) {
    if (error instanceof Refused) return error.message;
    if (error.name === "TreeError") return error.kind;
    throw error;
  }
}
