import { kindOf } from "../columns/columns";
import { roleOfTitle } from "../titles/roles";
import { shapeOfCorrections, shapes } from "../shapes/choose";
import { otherHierarchies } from "./hierarchies";
import { otherNames } from "./name-proposals";
import { type Proposal, type Setting, type Trial, tryReading } from "./trial";
import { viewOf } from "./view";

/** What the titles suggest is preferred, so that a rival must give a clearly better tree. */
export const firstPrior = 1.1;
/** A reading whose score is at least this part of the best one's is as good. */
export const closeness = 0.94;
const mostRivals = 12;

/** Tries each plausible way to read a sheet. The first trial is the reading that its titles suggest. */
export function holdContest(setting: Setting): [Trial, ...Trial[]] {
  const { sheet, options } = setting;
  const first = tryReading(setting, { roles: [], prior: firstPrior });
  // A fault in the columns that the titles name is more likely a mistake in the file than a sign of another reading.
  if (first.refusal) first.score = first.refusal.code === "invalid" ? 0.6 : firstPrior;
  if (sheet.declared || sheet.roles || first.shape === "items" || first.refusal?.code === "too_large")
    return [first];
  if (first.score >= 1 && first.evidence?.used === 1 && isBeyondDoubt(first)) return [first];

  const view = viewOf(first);
  const chosen = options.shape ?? shapeOfCorrections(first.source);
  const proposals = otherHierarchies(setting, view)
    .filter(
      ({ shape }) =>
        chosen === undefined || (first.refusal && shape === chosen && !hasCorrectedHierarchy(first)),
    )
    .sort((a, b) => Number(b.contests ?? false) - Number(a.contests ?? false) || b.prior - a.prior);
  const trials: [Trial, ...Trial[]] = [first];
  const attempt = (proposal: Proposal) => {
    const best = Math.max(...trials.map(({ score }) => score));
    const mayBeAsked =
      first.evidence?.isFlat !== false || first.evidence.named < 0.7 || first.evidence.used < 0.8;
    if (proposal.prior < best * closeness && !proposal.contests && !mayBeAsked) return undefined;
    const trial = tryReading(setting, proposal);
    trials.push(trial);
    return trial;
  };
  if (!first.evidence?.isFlat) otherNames(first, view).forEach(attempt);
  for (const proposal of proposals.slice(0, mostRivals)) {
    const trial = attempt(proposal);
    if (trial?.evidence?.isFlat === false) otherNames(trial, view).forEach(attempt);
  }
  return trials;
}

const hasCorrectedHierarchy = ({ source }: Trial) => shapeOfCorrections(source) !== undefined;

/** Spares a large file the search for rivals, if its good tree rests on titles and no other title claims the same. */
function isBeyondDoubt({ source: { columns }, shape }: Trial): boolean {
  const { uses } = shapes[shape];
  const claims = columns.titles.map((title) => uses.includes(kindOf(roleOfTitle(title)?.role ?? "")));
  return (
    !/^(codes|paths)$/.test(shape) &&
    columns.roles.every((role, column) => uses.includes(kindOf(role)) === claims[column])
  );
}
