import { fold } from "@/lib/categories/fold";

/**
 * Which choices a new list has renamed, by old spelling. A choice that is gone counts as renamed to a new one that
 * stands in its place among those that stayed, if it is the only one there or is spelt nearly the same.
 */
export function renamedChoices(before: readonly string[], after: readonly string[]): Map<string, string> {
  const [gone, come] = [runsOf(before, after), runsOf(after, before)];
  const renamed = new Map<string, string>();
  for (const [place, olds] of gone) {
    const free = new Set(come.get(place));
    for (const old of olds) {
      const near = [...free].filter((choice) => isNear(old, choice));
      if (near.length !== 1) continue;
      renamed.set(old, near[0]!);
      free.delete(near[0]!);
    }
    const left = olds.filter((old) => !renamed.has(old));
    if (left.length === 1 && free.size === 1) renamed.set(left[0]!, [...free][0]!);
  }
  return renamed;
}

/** The choices that `other` lacks, by the shared choice that they follow. */
function runsOf(choices: readonly string[], other: readonly string[]): Map<string | null, string[]> {
  const runs = new Map<string | null, string[]>();
  let place: string | null = null;
  for (const choice of choices) {
    if (other.includes(choice)) place = choice;
    else if (!runs.get(place)?.push(choice)) runs.set(place, [choice]);
  }
  return runs;
}

/** The same but for case, accents, and up to two neighbouring letters, a third at most. Digits must be equal. */
function isNear(one: string, other: string): boolean {
  const [a, b] = [fold(one), fold(other)];
  if (a.replace(/\D/g, "") !== b.replace(/\D/g, "")) return false;
  const [shorter, longer] = [Math.min(a.length, b.length), Math.max(a.length, b.length)];
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  return longer - start - end <= Math.min(2, longer / 3);
}
