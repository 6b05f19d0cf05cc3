/** Cuts a list into parts that fit a budget of bytes. An entry that is larger by itself is a part of its own. */
export function* inParts<T>(
  entries: Iterable<T>,
  bytesOf: (entry: T) => number,
  budget: number,
): Generator<T[]> {
  let [part, total]: [T[], number] = [[], 0];
  for (const entry of entries) {
    const bytes = bytesOf(entry);
    if (part.length > 0 && total + bytes > budget) {
      yield part;
      [part, total] = [[], 0];
    }
    part.push(entry);
    total += bytes;
  }
  if (part.length > 0) yield part;
}
