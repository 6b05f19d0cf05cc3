import { isWeak, roleOfTitle } from "../titles/roles";
import type { Values } from "../columns/values";
import type { Proposal, Trial } from "./trial";
import type { View } from "./view";

const strengthOf = ({ likeness, distinct, sample }: Values) =>
  likeness * Math.min(1, (distinct / sample.length) * 1.5);

/** The same hierarchy with names from other columns, if the trial's own hardly look like names. */
export function otherNames(trial: Trial, { open, free, roleOf, titleOf }: View): Proposal[] {
  const { shape, proposal, evidence, source } = trial;
  const { columns } = source;
  const isCorrected = columns.all("name").some((column) => columns.corrected.has(column));
  const hasOwnNames =
    shape === "items" || shape === "paths" || (shape === "levels" && columns.levels().length > 0);
  if (isCorrected || hasOwnNames || (evidence ? evidence.named >= 0.7 : trial.refusal.field !== "column"))
    return [];

  const held = open.find(({ column }) => column === columns.find("name"));
  const titleSays = (values: Values) => {
    const guess = roleOfTitle(titleOf(values));
    return guess && /^(name|level:)/.test(guess.role) ? (isWeak(guess) ? 1 : 2) : 0;
  };
  // Beside a sure title, or in a file that may only mean to update other things, values alone are no proof.
  const isProof = (values: Values) =>
    titleSays(values) > 0 ||
    (held
      ? titleSays(held) < 2
      : !source.sheet.titles || source.sheet.joinedOn !== undefined || proposal.roles.length > 0);
  return open
    .filter(
      (values) =>
        (free.includes(values) || roleOf(values) === "description") &&
        !proposal.roles.some(([column]) => column === values.column),
    )
    .filter((values) => strengthOf(values) >= Math.max(0.6, (evidence?.named ?? 0) + 0.25))
    .sort((a, b) => titleSays(b) - titleSays(a) || strengthOf(b) - strengthOf(a))
    .slice(0, 2)
    .map((values) => ({
      shape,
      roles: [...proposal.roles, [values.column, "name"]],
      prior: Math.min(
        proposal.prior,
        isProof(values)
          ? proposal.prior * (0.78 + 0.06 * titleSays(values)) * (roleOf(values) === "description" ? 0.92 : 1)
          : 0.65,
      ),
    }));
}
