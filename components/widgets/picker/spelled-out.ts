import { fold } from "@/lib/model/fold";
import type { PlacedEntry } from "../source/source";
import type { Tree } from "../tree/use-tree";

/**
 * The highlighted hit, if the search text is its whole name and no other row has that name. Choosing on a weaker
 * match would be a guess.
 */
export function spelledOut({ rows, active, search, behind }: Tree): PlacedEntry | undefined {
  if (behind || !search) return undefined;
  const [named, ...namesakes] = rows.filter(
    ({ category }) => category && fold(category.name) === fold(search),
  );
  return named === active && !namesakes.length ? named?.category : undefined;
}
