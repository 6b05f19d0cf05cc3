import type { Alternative, Member, Shape, Signature } from "./shape";

/**
 * Who makes the value. A program passes an `input` to Espalier, and is given an `output`. An exported type is
 * `unknown`, since it may be used for either.
 */
export type Flow = "input" | "output" | "unknown";

interface Break {
  path: string[];
  /** One object for one cause, on however many paths it is met. */
  cause: { reason: string };
}

const opposite = { input: "output", output: "input", unknown: "unknown" } as const;
const here = (reason: string): Break => ({ path: [], cause: { reason } });
const under = (name: string, breaks: Break[]) =>
  breaks.map(({ path, cause }) => ({ path: [name, ...path], cause }));
const nameOf = ({ literal, kind }: Alternative) => literal ?? kind;

/** Each cause once, on its shortest path. */
function nearest(breaks: Break[]): Break[] {
  const longestFirst = breaks.toSorted((one, other) => other.path.length - one.path.length);
  return [...new Map(longestFirst.map((each) => [each.cause, each])).values()];
}

/** The breaks against the candidate that fits best, which are none if any candidate fits. */
function fewest<T>(candidates: T[], breaksOf: (candidate: T) => Break[]): Break[] | undefined {
  let best: Break[] | undefined;
  for (const candidate of candidates) {
    const breaks = breaksOf(candidate);
    if (!best || breaks.length < best.length) best = breaks;
    if (best.length === 0) break;
  }
  return best;
}

/**
 * What a program written against `released` would miss in `present`, a line for each:
 *
 * - Nothing may be gone, and no type may be narrower.
 * - An input may not gain a required member, a tighter limit or a condition.
 * - An output may not leave out what it always gave, or be a new kind of value, such as `null`. It may gain members,
 *   and words in a list such as the error codes.
 */
export function findBreaks(released: Shape, present: Shape, flow: Flow): string[] {
  const known = new Map<Shape, Map<Shape, Partial<Record<Flow, Break[]>>>>();

  function shapes(before: Shape, now: Shape, flow: Flow): Break[] {
    if (before === now) return [];
    const pairs = known.get(before) ?? new Map<Shape, Partial<Record<Flow, Break[]>>>();
    const results = pairs.get(now) ?? {};
    known.set(before, pairs.set(now, results));
    if (results[flow]) return results[flow];
    // A type that contains itself meets this pair again, which then adds nothing.
    results[flow] = [];
    return (results[flow] = nearest(unions(before(), now(), flow)));
  }

  function unions(before: Alternative[], now: Alternative[], flow: Flow): Break[] {
    const isAny = (union: Alternative[]) => union.some(({ kind }) => kind === "any");
    if (isAny(before) && flow === "output") return [];
    const breaks = isAny(now) ? [] : before.flatMap((old) => lookFor(old, now, flow));
    if (flow !== "output") return breaks;
    return [...breaks, ...now.flatMap((given) => surprises(before, given))];
  }

  /** How one alternative of an output differs from all that a program expects. */
  function surprises(expected: Alternative[], given: Alternative): Break[] {
    const candidates = expected.filter(({ kind }) => kind === given.kind);
    if (candidates.length === 0) return [here(`can now be ${given.kind}`)];
    // An object with a tag of its own, such as a new `type` of command, is like a new word in a list.
    const alike = candidates.filter((old) => !isTaggedApart(old, given));
    return fewest(alike, (old) => alternatives(old, given, "output")) ?? [];
  }

  function lookFor(old: Alternative, now: Alternative[], flow: Flow): Break[] {
    const candidates = now.filter(
      ({ kind, literal }) => kind === old.kind && (literal === undefined || literal === old.literal),
    );
    const breaks = fewest(candidates, (candidate) => alternatives(old, candidate, flow));
    return breaks ?? [here(`can no longer be ${nameOf(old)}`)];
  }

  function alternatives(before: Alternative, now: Alternative, given: Flow): Break[] {
    const flow = before.isInstance ? "output" : given;
    return [
      ...(flow === "input" ? tighterLimits(before, now) : []),
      ...members(before.members, now.members, flow),
      ...(before.signatures ?? []).flatMap((signature) => calls(signature, now.signatures ?? [], flow)),
    ];
  }

  function members(before = new Map<string, Member>(), now = new Map<string, Member>(), flow: Flow): Break[] {
    const breaks: Break[] = [];
    for (const [name, old] of before) {
      const member = now.get(name);
      breaks.push(...under(name, member ? shapes(old.shape, member.shape, flow) : [here("is gone")]));
      if (flow === "output" && old.required && member?.required === false)
        breaks.push(...under(name, [here("can now be missing")]));
    }
    for (const [name, member] of now) {
      if (flow === "input" && member.required && !before.get(name)?.required)
        breaks.push(...under(name, [here("is now required")]));
    }
    return breaks;
  }

  function calls(old: Signature, now: Signature[], flow: Flow): Break[] {
    const breaks = fewest(now, ({ parameters, result }) => [
      ...members(old.parameters, parameters, opposite[flow]),
      ...under("result", shapes(old.result, result, flow)),
    ]);
    return breaks ?? [here("can no longer be called")];
  }

  const lines = shapes(released, present, flow).map(
    ({ path, cause }) => `${path.join(" › ")} ${cause.reason}`,
  );
  return [...new Set(lines)];
}

function tighterLimits(before: Alternative, now: Alternative): Break[] {
  const tighter = (side: "atMost" | "atLeast", sign: 1 | -1) =>
    Object.entries(now[side] ?? {}).flatMap(([name, limit]) => {
      const former = before[side]?.[name] ?? sign * Infinity;
      return limit !== undefined && sign * limit < sign * former ? [`${name} ${limit}`] : [];
    });
  const conditions = (now.conditions ?? []).filter((condition) => !before.conditions?.includes(condition));
  return [...tighter("atMost", 1), ...tighter("atLeast", -1), ...conditions].map((limit) =>
    here(`is now held to ${limit}`),
  );
}

/** Whether two objects have a member in common that holds one fixed value in each, and not the same one. */
function isTaggedApart(one: Alternative, other: Alternative): boolean {
  const tagOf = (member?: Member) => {
    const [only, ...more] = member?.shape() ?? [];
    return more.length === 0 ? only?.literal : undefined;
  };
  return [...(one.members ?? [])].some(([name, member]) => {
    const tags = [tagOf(member), tagOf(other.members?.get(name))];
    return !tags.includes(undefined) && tags[0] !== tags[1];
  });
}
