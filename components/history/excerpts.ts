const [context, longest] = [20, 160];

/** Shortens two long texts to the part where they start to differ. */
export function excerpts(one: string, other: string): [string, string] {
  const [a, b] = [Array.from(one), Array.from(other)];
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  const start = Math.max(a.length, b.length) <= longest ? 0 : Math.max(0, shared - context);
  const cut = (letters: string[]) =>
    (start > 0 ? "…" : "") +
    letters.slice(start, start + longest).join("") +
    (letters.length > start + longest ? "…" : "");
  return [cut(a), cut(b)];
}
