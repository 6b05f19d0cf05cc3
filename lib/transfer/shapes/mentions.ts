import type { Entry } from "../forest/entry";
import { quoted, type Warnings } from "../problems";

/**
 * Joins lists of two levels into a deeper tree. In `Food: Fruit` and `Fruit: Apple`, the second list continues the
 * first. Yet a shop can have Accessories both at the top and under Phones, so lists are joined only if at least half of
 * them continue another list, and none leads back to itself. Either way a warning says what was done.
 */
export function joinMentions(
  entries: Entry[],
  nameOf: (entry: Entry) => string,
  warnings: Warnings,
): Entry[] {
  const tops = entries.filter(({ parent }) => !parent);
  const [heads, mentions] = [tops, entries.filter(({ parent }) => parent)].map((some) => {
    const byName = new Map<string, Entry | null>();
    for (const entry of some) byName.set(nameOf(entry), byName.has(nameOf(entry)) ? null : entry);
    return byName;
  });
  const mentionOf = new Map<Entry, Entry>();
  for (const [name, head] of heads!) {
    const mention = mentions!.get(name);
    const saysNoMore = (mention?.row?.cells.filter(Boolean).length ?? 0) <= 1;
    if (head && mention && mention.parent !== head && saysNoMore) mentionOf.set(head, mention);
  }
  const [first] = mentionOf;
  if (!first) return entries;

  const [head, { parent }] = first;
  const example = `${quoted(nameOf(head))} has a list of its own, and is in that of ${quoted(nameOf(parent!))}`;
  if (mentionOf.size < tops.length / 2 || leadsInCircles(mentionOf)) {
    warnings.add(head.line, `${example}. Such names were read as two categories`);
    return entries;
  }
  warnings.add(head.line, `${example}. Such names were read as one category`);
  const headOf = new Map<Entry, Entry>();
  for (const [joined, mention] of mentionOf) {
    joined.parent = mention.parent;
    headOf.set(mention, joined);
  }
  return entries.filter((entry) => !mentionOf.has(entry)).map((entry) => headOf.get(entry) ?? entry);
}

function leadsInCircles(mentionOf: Map<Entry, Entry>): boolean {
  const metFrom = new Map<Entry, Entry>();
  for (const start of mentionOf.keys()) {
    let at: Entry | undefined = start;
    for (; at && !metFrom.has(at); at = mentionOf.get(at)?.parent) metFrom.set(at, start);
    if (at && metFrom.get(at) === start) return true;
  }
  return false;
}
