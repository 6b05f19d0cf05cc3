import type { FieldDefinition } from "@/db/schema";
import { wholeFile } from "@/lib/model/import-report";
import type { ReadingOptions } from "@/lib/model/reading-options";
import { Refusal } from "@/lib/model/refusal";
import type { Entry } from "../forest/entry";
import type { Candidate } from "../lists/candidate";
import { weightOfLabel } from "../lists/labels";
import { joinLanguageRows } from "../lists/language-rows";
import { continues, together } from "../lists/union";
import { closeness, firstPrior, holdContest } from "./contest";
import { describeColumns } from "./describe";
import { namer } from "./evidence";
import { type Grown, isGrown, leastSure, type Trial } from "./trial";

/** A trial on one of a file's lists. */
export interface Entrant<T extends Trial = Trial> {
  list: Candidate;
  trial: T;
  score: number;
}

export interface Verdict {
  winner: Entrant;
  /** The trees between which the user must choose, the winner's among them. Empty if there is no doubt. */
  choices: Entrant<Grown>[];
  /** Set if the doubt only matters where most rows are new, since such a file may just update a tree. */
  onlyIfNew: boolean;
  /** For a winner that is refused, the best reading that is not. */
  wayOut?: Entrant<Grown>;
}

const hasTree = (entrant: Entrant): entrant is Entrant<Grown> => isGrown(entrant.trial);
const byScore = (a: Entrant, b: Entrant) => b.score - a.score;
const isSure = ({ trial }: Entrant) => trial.proposal.prior >= leastSure;

/** Reads each likely list in each plausible way, and decides on a tree, or that the user must. */
export function decide(lists: Candidate[], fields: FieldDefinition[], options: ReadingOptions): Verdict {
  const entrants: Entrant[] = [];
  let refusal: Refusal | undefined;
  const enter = (list: Candidate): Entrant[] => {
    try {
      const sheet = joinLanguageRows(list.sheet, list.warnings);
      if (sheet.rows.length === 0 && !sheet.declared)
        throw new Refusal("invalid", "The file has no categories");
      // Of lists that are otherwise alike, the one with many times more records is meant.
      const weight = list.weight * sheet.rows.length ** 0.025;
      // Beside other lists, neither items nor a lone record that names the document are likely to be meant.
      const isLone = list.name === wholeFile && sheet.rows.length === 1;
      const factor = ({ shape }: Trial) =>
        lists.length === 1 ? 1 : isLone ? 0.5 : shape === "items" ? 0.7 : 1;
      return holdContest({ sheet, fields, options }).map((trial) => ({
        list,
        trial,
        score: weight * factor(trial) * trial.score,
      }));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // A broken list that is plainly the categories must not give way to the products beside it.
      if (list.weight >= 1 && error.field !== "column" && !entrants.some(hasTree) && !list.readable)
        throw error;
      refusal ??= error;
      return [];
    }
  };
  for (const list of lists) {
    const best = Math.max(0, ...entrants.filter(isSure).map(({ score }) => score));
    const utmost = list.weight * firstPrior * (list.readable?.rows.length ?? 1) ** 0.025;
    if (utmost >= best * closeness) entrants.push(...enter(list));
  }
  const [winner] = entrants.filter(isSure).sort(byScore);
  if (!winner) throw refusal ?? new Refusal("invalid", "The file has no categories");
  const others = entrants
    .filter((other) => other !== winner)
    .filter(hasTree)
    .filter(({ trial }) => trial.evidence.named > 0.05)
    .sort(byScore);
  const own = others.filter(({ list }) => list === winner.list);
  if (!hasTree(winner)) return { winner, choices: [], onlyIfNew: false, wayOut: own[0] };

  const sequels = lists.filter((list) => isSequel(winner, list));
  const wider =
    sequels.length > 0 ? [together([winner.list, ...sequels], lists), ...sequels.slice(0, 1)] : [];
  const twins = lists.filter((list) => isTwin(winner, list) && !sequels.includes(list));
  const rivals = [
    ...wider.flatMap((list) => enter(list).filter(hasTree).sort(byScore).slice(0, 1)),
    ...twins
      .flatMap((list) => enter(list).filter(hasTree).slice(0, 1))
      .filter(({ trial }) => !trial.evidence.isFlat),
    ...others.filter((other) =>
      other.list === winner.list ? isRival(winner, other) : isRivalList(winner, other),
    ),
  ];
  const choices = distinct([winner, ...rivals]);
  const { unplaced = 0, entries } = winner.trial.forest;
  if (!options.shape && unplaced > Math.max(2, entries.length / 5))
    return { winner, choices: distinct([...choices, ...own.slice(0, 2)]), onlyIfNew: false };
  if (choices.length > 1) return { winner, choices, onlyIfNew: false };
  return { winner, choices: options.shape ? [] : choicesIfNew(winner, own), onlyIfNew: true };
}

function isRival({ trial: best, score }: Entrant<Grown>, other: Entrant<Grown>): boolean {
  const { proposal, evidence } = other.trial;
  const usesMore = best.evidence.used < 0.8 && evidence.used > best.evidence.used + 0.15;
  return proposal.contests === true || (isSure(other) && other.score >= score * (usesMore ? 0.8 : closeness));
}

function isRivalList(winner: Entrant<Grown>, other: Entrant<Grown>): boolean {
  const { list, trial, score } = other;
  const isPart =
    list.parts.every((part) => winner.list.parts.includes(part)) &&
    list.parts.length < winner.list.parts.length;
  const isInside = list.name.startsWith(`${winner.list.name}.`) || winner.list.name === wholeFile;
  if (!isSure(other) || isPart || (isInside && list.weight < 0.7)) return false;
  const isNamedBetter =
    weightOfLabel(list.name) > Math.max(0.85, weightOfLabel(winner.list.name) + 0.1) &&
    list.weight > winner.list.weight;
  return (
    score >= winner.score * closeness ||
    (isNamedBetter &&
      trial.evidence.named > 0.7 &&
      !list.parts.some((part) => winner.list.parts.includes(part)))
  );
}

/** Whether a list goes on where the winner's ends, so that its records would be left out. */
function isSequel({ list: first }: Entrant, list: Candidate): boolean {
  const isOwn =
    list.parts.length === 1 &&
    list.name === list.parts[0] &&
    !first.parts.includes(list.name) &&
    !list.name.startsWith(`${first.name}.`) &&
    !first.name.startsWith(`${list.name}.`);
  const isNamedWorse = weightOfLabel(list.name) < (weightOfLabel(first.name) === 1 ? 1 : 0.6);
  if (!isOwn || list.weight < 0.7 || isNamedWorse) return false;
  return list.readable !== undefined && continues(first.sheet, list.readable);
}

/** In a document or a dump, only its name could tell a list from another with the very same columns. */
function isTwin({ list: first }: Entrant, list: Candidate): boolean {
  const { titles, headerLine } = first.sheet;
  if (list === first || headerLine !== undefined || weightOfLabel(first.name) > 0.85 || !titles) return false;
  return list.name === list.parts[0] && list.weight > 0.6 && list.readable?.titles?.join() === titles.join();
}

/** A flat tree with columns to spare or parents that are all unknown, or a tree without real names, is doubted where it would be created. */
function choicesIfNew(winner: Entrant<Grown>, own: Entrant<Grown>[]): Entrant<Grown>[] {
  const { evidence, forest, source, shape } = winner.trial;
  const deeper = own.filter(
    ({ trial }) => !trial.evidence.isFlat && trial.evidence.score > evidence.score * 1.3,
  );
  const hasSpare =
    shape === "list" &&
    describeColumns(source, shape).some(({ used, samples }) => !used && samples.length > 0);
  const isNameless = evidence.named < 0.4 && deeper.length > 0;
  const unknown = new Set(forest.roots.flatMap(({ outside }) => outside ?? []));
  const isAdrift = evidence.isFlat && unknown.size > 2 && forest.roots.length > 5;
  return hasSpare ||
    isAdrift ||
    isNameless ||
    (evidence.isFlat && deeper.some(({ trial }) => hasBranches(trial)))
    ? distinct([...deeper.slice(0, 3), winner])
    : [];
}

/** Chance may give any list a few children, but hardly several roots that all have some. */
const hasBranches = ({ forest: { roots, entries } }: Grown) =>
  roots.length > 1 && entries.length > roots.length * 2.5 && roots.every(({ children }) => children);

/** At most five, of which no two have the same tree. */
function distinct(entrants: Entrant<Grown>[]): Entrant<Grown>[] {
  if (entrants.length < 2) return entrants;
  const prints = entrants.map(({ trial }) => fingerprint(trial));
  return entrants.filter((_, i) => prints.indexOf(prints[i]!) === i).slice(0, 5);
}

/** The same for trees that have the same paths, in whatever order. */
function fingerprint({ forest, source, shape }: Grown): number {
  const nameOf = namer(source.columns, shape);
  const hashes = new Map<Entry | undefined, number>();
  let sum = 0;
  for (const entry of forest.entries) {
    let hash = Math.imul(hashes.get(entry.parent) ?? 1, 0x9e3779b1);
    for (const letter of nameOf(entry)) hash = Math.imul(hash ^ letter.codePointAt(0)!, 0x01000193);
    if (entry.children) hashes.set(entry, hash ^ (hash >>> 15));
    sum += hash >>> 0;
  }
  return sum;
}
