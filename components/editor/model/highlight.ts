import { fold } from "@/lib/model/fold";
import { parseQuery, startOfWord } from "@/lib/model/search";

/** The text in runs, each marked if it is one of the query's words, whatever their case and accents. */
export function highlight(text: string, query: string): { text: string; marked: boolean }[] {
  const letters = Array.from(text);
  const folded = letters.map(fold);
  // For each place in the folded text, the letter that it came from.
  const origins = folded.flatMap((piece, index) => Array<number>(piece.length).fill(index));
  const marked = new Set<number>();
  for (const word of parseQuery(query).words) {
    const at = startOfWord(folded.join(""), word) ?? folded.join("").indexOf(word);
    if (at >= 0) for (const origin of origins.slice(at, at + word.length)) marked.add(origin);
  }

  const runs: { text: string; marked: boolean }[] = [];
  letters.forEach((letter, index) => {
    const last = runs.at(-1);
    if (last && (last.marked === marked.has(index) || !folded[index])) last.text += letter;
    else runs.push({ text: letter, marked: marked.has(index) });
  });
  return runs;
}
