import { type Query, type Ranker, ranks, wordStart } from "./search";

/**
 * How many letters of a word may be wrong, missing, extra or swapped. Three letters are too few to guess from, unless
 * there are other words. A number is never taken for another.
 */
export function slipsAllowed(word: string, { words }: Query): number {
  if (word.length < (words.length > 1 ? 3 : 4) || !/\p{L}/u.test(word)) return 0;
  return word.length < 8 ? 1 : 2;
}

/** For each length of a start of `text`, the number of slips between it and `word`. */
function distances(word: string, text: string): number[] {
  let [before, last] = [[] as number[], Array.from({ length: text.length + 1 }, (_, length) => length)];
  for (let at = 0; at < word.length; at++) {
    const row = [at + 1];
    for (let to = 0; to < text.length; to++) {
      const isSwap = at > 0 && to > 0 && word[at] === text[to - 1] && word[at - 1] === text[to];
      const changed = last[to]! + Number(word[at] !== text[to]);
      row.push(Math.min(changed, last[to + 1]! + 1, row[to]! + 1, isSwap ? before[to - 1]! + 1 : Infinity));
    }
    [before, last] = [last, row];
  }
  return last;
}

const starts = new RegExp(wordStart, "g");
const ends = new RegExp(`${wordStart}|$`, "y");

/** How far a word is from the nearest start of a word of `text`. A whole word, with the same first letter, is nearer. */
function costOf(word: string, text: string, query: Query): number {
  if (text.includes(word)) return 0;
  const allowed = slipsAllowed(word, query);
  let least = Infinity;
  for (const { index, 0: separator } of allowed ? text.matchAll(starts) : []) {
    const start = index + separator.length;
    const piece = text.slice(start, start + word.length + allowed);
    if (word.split("").filter((letter) => !piece.includes(letter)).length > allowed) continue;
    distances(word, piece).forEach((slips, length) => {
      if (slips > allowed) return;
      ends.lastIndex = start + length;
      least = Math.min(least, slips + (text[start] === word[0] ? 0 : 0.5) + (ends.test(text) ? 0 : 0.25));
    });
  }
  return least;
}

/** Ranks near spellings by their slips, below all real matches. */
export function spellingRankerOf(query: Query): Ranker {
  const { words, own } = query;
  return ({ folded, isSynonym }, above) => {
    let rank = ranks.insideAbove + 2 + Number(isSynonym) / 16;
    for (const word of own) rank += costOf(word, folded, query);
    for (const word of words) {
      if (rank === Infinity || own.includes(word)) continue;
      rank += Math.min(
        costOf(word, folded, query),
        ...above().map((name) => costOf(word, name, query) + 1 / 8),
      );
    }
    return rank;
  };
}
