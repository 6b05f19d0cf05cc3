import type { Change } from "@/lib/model/answers";
import type { Filter } from "../model/filter";
import { ancestorsOf, type Parent } from "../model/outline";
import type { Span } from "../model/rows";
import { type Goal, Reader, type Reads } from "./reader";
import { covers, firstPage, lengthRead, type List, merged, outlineOf, type Snapshot } from "./snapshot";

/** A one-off request to read something. `Needs` holds what is needed for longer. */
export type Task =
  | { touched: Change["touched"] }
  /** Reads every list on the path to a category, each so that it includes the next category on that path. */
  | { find: number }
  | { unfold: Parent }
  | { spans: ReadonlyMap<Parent, Span> };

/** What must be read for the screen as it is now. Unlike a task, these needs hold until the screen changes. */
export interface Needs {
  locale: string;
  names: boolean;
  filter: Filter | null;
  /** The lists in view, and the part of each that has to be read. */
  inView: ReadonlyMap<Parent, Span>;
  focus: number | null;
}

/** When more lists than this change at once, those out of view are not read again until they are scrolled to. */
const mostReadUnseen = 24;

const lacks = (list: List | undefined, span: Span) => !list || list.stale || !covers(list, span);

export const meets = (snapshot: Snapshot, { locale, names, filter, inView }: Needs) =>
  snapshot.locale === locale &&
  (snapshot.names || !names) &&
  (snapshot.hits?.filter ?? null) === filter &&
  ![...inView].some(([parent, span]) => lacks(snapshot.lists.get(parent), span));

/**
 * Does one round of reading: it reads what has changed and what is newly needed, and returns that
 * merged with `known`.
 */
export async function catchUp(
  reads: Reads,
  known: Snapshot,
  tasks: readonly Task[],
  { locale, names, filter, inView, focus }: Needs,
  signal?: AbortSignal,
): Promise<Omit<Snapshot, "task">> {
  const reader = new Reader(reads, { locale, names: names || undefined, signal });
  const news = tasks.flatMap((task) => ("touched" in task ? [task.touched] : []));
  const everything = known.locale !== locale || (names && !known.names) || news.includes(null);
  const parents = news.flatMap((touched) => touched?.parents ?? []);
  const changed = new Set(everything ? known.lists.keys() : parents.filter((id) => known.lists.has(id)));

  const trusted = (parent: Parent) => {
    const list = known.lists.get(parent);
    return reader.lists.get(parent) ?? (list?.stale || changed.has(parent) ? undefined : list);
  };
  const touched = new Set([...news.flatMap((one) => one?.categories ?? []), ...parents]);
  const readList = (parent: Parent, goal: Goal) => {
    const [before, from] = [known.lists.get(parent), trusted(parent)];
    if (!before || from) return reader.list(parent, goal, from);
    if (before.order) {
      const keeping = [...before.ids, ...touched].filter((id): id is number => Boolean(id));
      return reader.list(parent, { ...goal, keeping });
    }
    // A changed list is read again as far as it had been read. A list that was complete is read a page further, to
    // take in children that were added.
    const had = { from: 0, to: lengthRead(before) + (before.next ? 0 : firstPage) };
    return reader.list(parent, { ...goal, spans: [had, ...goal.spans] });
  };

  const wanted = new Map<Parent, Span[]>([[null, []]]);
  if (changed.size <= mostReadUnseen) for (const parent of changed) wanted.set(parent, []);
  for (const more of [inView, ...tasks.flatMap((task) => ("spans" in task ? [task.spans] : []))])
    for (const [parent, span] of more) wanted.set(parent, [...(wanted.get(parent) ?? []), span]);

  const toFind = new Set(tasks.flatMap((task) => ("find" in task ? [task.find] : [])));
  if (focus !== null) {
    // The details show the focused category's ancestors, and what it inherits, even if it is carried out of sight.
    const moved = new Set(news.flatMap((one) => (one?.parents.length ? one.categories : [])));
    const isCarried = ancestorsOf(outlineOf(known), focus)?.some(({ id }) => moved.has(id));
    if (everything || touched.has(focus) || isCarried) toFind.add(focus);
  }
  // A touched category whose list is being read again arrives with that list. The others are read by id.
  const toCheck = [...touched].filter((id): id is number => {
    const category = id === null ? undefined : known.categories.get(id);
    return category !== undefined && !(wanted.has(category.parentId) && !trusted(category.parentId));
  });

  const sameHits = known.hits?.filter === filter && !everything && !news.length;
  const [hits, found, cutShort] = await Promise.all([
    filter && (sameHits ? known.hits : reader.hits(filter)),
    reader.byIds([...new Set([...toFind, ...toCheck])]),
    Promise.all(tasks.flatMap((task) => ("unfold" in task ? [reader.branch(task.unfold)] : []))),
    Promise.all([...wanted].map(([parent, spans]) => readList(parent, { spans }))),
  ]);
  await Promise.all(
    cutShort.flatMap((cut) => [...cut]).map(([parent, to]) => readList(parent, { spans: [{ from: 0, to }] })),
  );
  for (const category of found.filter(({ id }) => toFind.has(id)))
    await Promise.all(
      [...category.ancestors, category].map(({ id, parentId }, depth) => {
        const siblings = category.ancestors[depth - 1]?.childrenCount ?? Infinity;
        return readList(parentId, { spans: [], holding: { id, siblings } });
      }),
    );

  const gone = reader.gone.filter((id) => !reader.categories.has(id));
  const { lists, categories } = reader;
  return { locale, names, hits, ...merged(known, { lists, categories, gone, changed }) };
}
