import { fold } from "@/lib/model/fold";

/**
 * Guesses which choices a new list has renamed, as a map from old to new. A removed choice counts as renamed to a new
 * choice that corrects its spelling, or else to the only new choice at the same position among the choices that stayed.
 */
export function renamedChoices(before: readonly string[], after: readonly string[]): Map<string, string> {
  const renamed = new Map<string, string>();
  const free = new Set(after.filter((choice) => !before.includes(choice)));
  for (const old of before.filter((choice) => !after.includes(choice))) {
    const [correction, rival] = [...free].filter((choice) => corrects(old, choice));
    if (correction === undefined || rival !== undefined) continue;
    renamed.set(old, correction);
    free.delete(correction);
  }

  const corrected = before.map((choice) => renamed.get(choice) ?? choice);
  const arrivals = runsOf(after, corrected);
  for (const [place, gone] of runsOf(corrected, after)) {
    const come = arrivals.get(place);
    if (gone.length === 1 && come?.length === 1) renamed.set(gone[0]!, come[0]!);
  }
  return renamed;
}

/** Groups the choices that `other` lacks by the last shared choice before them, or by null at the start of the list. */
function runsOf(choices: readonly string[], other: readonly string[]): Map<string | null, string[]> {
  const runs = new Map<string | null, string[]>();
  let place: string | null = null;
  for (const choice of choices) {
    if (other.includes(choice)) place = choice;
    else if (!runs.get(place)?.push(choice)) runs.set(place, [choice]);
  }
  return runs;
}

/**
 * Whether two choices differ only as a spelling correction would: in case and accents, and by one letter or two swapped
 * letters inside a word of five letters or more. So “Size L” is no correction of “Size S”, and “XLarge” is no
 * correction of “Large”.
 */
function corrects(one: string, other: string): boolean {
  const [a, b] = [fold(one), fold(other)];
  if (a === b) return true;
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;

  const [was, is] = [a.slice(start, a.length - end), b.slice(start, b.length - end)];
  const isSlip = Math.max(was.length, is.length) === 1 || (was.length === 2 && is === `${was[1]}${was[0]}`);
  const head = /\p{L}*$/u.exec(b.slice(0, start))?.[0] ?? "";
  const tail = /^\p{L}*/u.exec(b.slice(start))?.[0] ?? "";
  return isSlip && !/\d/.test(was + is) && head !== "" && head.length + tail.length >= 5;
}
