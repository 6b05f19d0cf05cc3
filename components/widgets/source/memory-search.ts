import { fold } from "@/lib/model/fold";
import { matchedSynonym, parseQuery, type Ranker, rankerOf, ranks, sortMatches } from "@/lib/model/search";
import { spellingRankerOf } from "@/lib/model/spelling";
import { tidy } from "@/lib/model/text";
import type { Entry } from "./source";

/** A host's rows may have a `synonyms` column of their own, which holds something else. */
const synonymsOf = ({ synonyms }: Entry & { synonyms?: unknown }): string[] =>
  Array.isArray(synonyms) ? synonyms.filter((each): each is string => typeof each === "string") : [];

/** The hits among `entries`, in the order in which a server would give them. With none, their near spellings. */
export function searchInMemory<Each extends Entry>(
  entries: readonly Each[],
  text: string,
  ancestorsOf: (entry: Each) => Each[],
): Each[] {
  const query = parseQuery(text);
  const code = tidy(text);

  function hitsBy(rank: Ranker): Each[] {
    const matches = entries.flatMap((entry) => {
      let names: string[] | undefined;
      const above = () => (names ??= ancestorsOf(entry).map(({ name }) => fold(name)));
      const labels = [entry.name, ...synonymsOf(entry)].map((each, at) => ({
        folded: fold(each),
        isSynonym: at > 0,
      }));
      return labels.flatMap((label) => {
        const ranked = Math.min(rank(label, above), entry.code === code ? ranks.code : Infinity);
        return ranked < Infinity
          ? { ...label, rank: ranked, id: entry.id, depth: above().length, entry, above }
          : [];
      });
    });
    const hits = new Map(sortMatches(query, matches).map(({ entry, above }) => [entry, above]));
    return Array.from(hits, ([entry, above]) => {
      const synonym = matchedSynonym(rank, { name: entry.name, synonyms: synonymsOf(entry) }, above);
      return synonym ? { ...entry, matchedSynonym: synonym } : entry;
    });
  }
  if (!query.whole) return [];
  const hits = hitsBy(rankerOf(query));
  return hits.length ? hits : hitsBy(spellingRankerOf(query));
}
