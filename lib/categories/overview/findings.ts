import type { Page, PlacedCategory } from "@/lib/model/answers";
import type { FindingInstance, FindingKind, Findings } from "@/lib/model/findings";
import { Refusal } from "@/lib/model/refusal";
import { pageFrom, pageSize, type Paging, resume } from "../read/paging";
import { place } from "../read/place";
import { requireMember, type View } from "../read/view";
import { firstFrom } from "./columns";
import { readNames } from "./names";
import { lineTo, readOutline } from "./outline";
import { type Match, rules } from "./rules";

interface Question {
  kind: FindingKind;
  threshold?: number;
}

const listedInstances = 100;
/** An instance's ids go into the address of the editor. */
const listedIds = 200;

async function search(view: View, { kind, threshold }: Question) {
  requireMember(view);
  if (kind === "untranslated" && view.languages.chosen === undefined)
    throw new Refusal("invalid", `This tree's languages are ${view.tree.locales.join(", ")}`, "locale");
  const matches = await rules[kind](view, threshold);
  return { matches, outline: await readOutline(view) };
}

/** Counts the instances of one kind of finding, and describes the first and the dismissed ones. For members only. */
export async function readFindings(
  view: View,
  question: Question & { dismissed?: readonly number[] },
): Promise<Findings> {
  const { outline, matches } = await search(view, question);
  const idOf = (row: number) => outline.ids[row]!;
  const keyOf = ({ rows }: Match) => rows.reduce((lowest, row) => Math.min(lowest, idOf(row)), Infinity);
  const dismissedIds = new Set(question.dismissed);
  const [first, dismissed]: [Match[], Match[]] = [[], []];
  let count = 0;
  for (const match of matches ?? []) {
    if (dismissedIds.has(keyOf(match))) dismissed.push(match);
    else if (++count <= listedInstances) first.push(match);
  }

  const lineOf = ({ rows }: Match) => lineTo(outline, rows[0]);
  const nameOf = await readNames(view, outline, [...first, ...dismissed].flatMap(lineOf));
  const describe = (match: Match): FindingInstance => ({
    id: keyOf(match),
    ids: match.rows.slice(0, listedIds).map(idOf),
    names: lineOf(match).map(nameOf),
    size: match.size,
  });
  return { applies: matches !== null, count, first: first.map(describe), dismissed: dismissed.map(describe) };
}

/** A page of all the categories that one kind of finding concerns, in tree order. For members only. */
export async function listConcerned(
  view: View,
  { limit = pageSize, cursor, ...question }: Question & Paging,
): Promise<Page<PlacedCategory>> {
  const { outline, matches } = await search(view, question);
  const { ids, lfts } = outline;
  const concerned = new Uint8Array(ids.length);
  for (const { rows } of matches ?? []) for (const row of rows) concerned[row] = 1;

  const start = cursor ? await resume(view, cursor, () => true) : 0;
  const found = [];
  for (let row = firstFrom(lfts, start); row < ids.length && found.length <= limit; row++)
    if (concerned[row]) found.push({ id: ids[row]!, lft: lfts[row]! });
  const listed = found.slice(0, limit).map(({ id }) => id);
  return pageFrom(await place(view, listed), found);
}
