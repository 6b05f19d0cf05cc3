import { findBounds } from "../columns/by-values";
import type { Values } from "../columns/values";
import { share } from "../containers/sheet";
import { byTrust, shapes } from "../shapes/choose";
import { wordsOf } from "../titles/roles";
import { byLevels } from "./level-proposals";
import { byReferences } from "./reference-proposals";
import { type Proposal, type Setting, sourceOf, type Trial } from "./trial";
import type { View } from "./view";

/** The other ways in which a sheet's rows might tell a hierarchy, whatever the titles of the columns say. */
export function otherHierarchies(setting: Setting, view: View): Proposal[] {
  const { first } = view;
  if (setting.sheet.rows.some(({ depth }) => depth)) return withoutIds(view);
  const titled = byTrust
    .filter((shape) => shape !== first.shape && shape !== "items" && shapes[shape].fits(first.source))
    .map((shape, i): Proposal => ({ shape, roles: [], prior: shape === "codes" ? 0.85 : 0.95 - i * 0.07 }));
  return [
    ...titled,
    ...byReferences(view),
    ...byPaths(view),
    ...byOrder(view),
    ...byCodes(setting, view),
    ...byLevels(view),
    ...withoutIds(view),
  ];
}

function byPaths({ free, open, roleOf }: View): Proposal[] {
  const hasNames = open.some((values) => roleOf(values) === "name");
  return open.flatMap((values): Proposal[] => {
    const role = roleOf(values);
    const isPath = (free.includes(values) || role === "name") && values.distinct > 1 && values.arePaths;
    const isAddress = hasNames && (free.includes(values) || role === "slug") && areAddresses(values);
    const prior = role === "name" ? 0.9 : values.areUnique ? 0.8 : 0.72;
    return isPath || isAddress ? [{ shape: "paths", roles: [[values.column, "path"]], prior }] : [];
  });
}

/** Whether many values are the address of another row with one more segment, as `food/fruit` is. */
function areAddresses({ filled, areUnique }: Values): boolean {
  const addresses = new Set(filled.map((value) => value.replace(/\/$/, "")));
  return (
    areUnique &&
    share(
      [...addresses],
      (address) => address.includes("/") && addresses.has(address.replace(/\/[^/]*$/, "")),
    ) >= 0.3
  );
}

/** Bounds, depths or ranks in columns whose titles don't say so. */
function byOrder({ free, open, roleOf, titleOf }: View): Proposal[] {
  const [left, right] = findBounds(free) ?? [];
  const bounds: Proposal[] =
    left && right
      ? [
          {
            shape: "bounds",
            prior: 0.9,
            roles: [
              [left.column, "left"],
              [right.column, "right"],
            ],
          },
        ]
      : [];
  const depths = open.flatMap((values): Proposal[] => {
    const { sample, distinct, column } = values;
    const isFree = free.includes(values) || /^(depth|level)/.test(roleOf(values));
    if (!isFree || distinct < 2 || distinct > 12 || sample.includes("") || sample.length < distinct * 2)
      return [];
    const order = [...new Set(sample)];
    const steps = sample.slice(1).map((value, i) => order.indexOf(value) - order.indexOf(sample[i]!));
    // Positions rise by one too, but they never stay. A column of groups never goes back.
    if (share(steps, (step) => step > 1) > 0.05 || !steps.includes(0) || !steps.some((step) => step < 0))
      return [];
    if (share(sample, (value) => value === order[0]) > 0.5) return [];
    const says = /level|lvl|depth|tier|rank|ebene|niv[ea]|hierarch|structure|kind|type/.test(
      wordsOf(titleOf(values)),
    );
    const isDeep = distinct > 2 && sample.length > 30 && steps.every((step) => step <= 1);
    const prior =
      roleOf(values) === "depth" ? 0.98 : isDeep || (says && (distinct > 2 || values.areNumbers)) ? 0.8 : 0.6;
    return [{ shape: "ranks", roles: [[column, "depth"]], prior }];
  });
  return [...bounds, ...depths];
}

/** Codes that extend each other, or whose form tells their rank. */
function byCodes(setting: Setting, { first, free, open, roleOf }: View): Proposal[] {
  const isPath = (values: Values) => /^(path|ancestry)$/.test(roleOf(values));
  const extending = open
    .filter((values) => (isPath(values) || free.includes(values)) && values.areCodeLike && values.areUnique)
    .slice(0, 3)
    .map((values): Proposal => ({
      shape: "codes",
      roles: [[values.column, isPath(values) ? "ancestry" : "code"]],
      prior: isPath(values) ? 1.05 : 0.8,
    }))
    .filter((proposal) => shapes.codes.fits(sourceOf(setting, proposal).source));
  if (first.source.columns.find("depth") !== undefined || !shapes.ranks.fits(first.source)) return extending;
  const contests = first.shape === "codes" && isOutOfOrder(first);
  return [...extending, { shape: "ranks", roles: [], prior: 0.6, contests }];
}

/** In a list whose codes extend each other, a code hardly ever comes before the one that it extends. */
function isOutOfOrder({ forest }: Trial): boolean {
  const placed = forest?.entries.filter(({ parent }) => parent) ?? [];
  const early = share(placed, ({ line, parent }) => line < parent!.line);
  return early > 0.05 && early < 0.9;
}

/** Ids that repeat all over a file whose hierarchy does not rest on them are counted by level or by parent. */
function withoutIds({ first, open, roleOf }: View): Proposal[] {
  if (!first.refusal?.message.includes("is used for") || !/^(nesting|paths|levels|bounds)$/.test(first.shape))
    return [];
  const repeating = open.filter(
    (values) => /^(id|code)$/.test(roleOf(values)) && values.distinct < values.filled.length,
  );
  const isUsual = repeating.every(
    ({ distinct, filled }) => filled.length - distinct >= Math.max(3, filled.length / 10),
  );
  const roles = repeating.map(({ column }): [number, string] => [column, "ignore"]);
  return roles.length > 0 ? [{ shape: first.shape, roles, prior: isUsual ? 0.9 : 0.6 }] : [];
}
