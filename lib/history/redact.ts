// A change's sentence holds names as plain text, so they are found by their spelling.

const erased = "[erased]";

interface Span {
  start: number;
  end: number;
  text: string;
}

/** Every run of whole words that could be a name. The first word is the verb. */
export function spansOf(sentence: string): Span[] {
  const starts = [...sentence.matchAll(/ /g)].map(({ index }) => index + 1);
  const ends = [...sentence.matchAll(/(?=,? )|$/g)].map(({ index }) => index);
  return starts.flatMap((start) =>
    ends.filter((end) => end > start).map((end) => ({ start, end, text: sentence.slice(start, end) })),
  );
}

/** The sentence without the `gone` names, except where they are part of a name that is `kept`. */
export function redact(sentence: string, gone: ReadonlySet<string>, kept: ReadonlySet<string>): string {
  const spans = spansOf(sentence);
  const quotes = [...sentence.matchAll(/“[^”]*”/g)].map(({ index, 0: text }) => ({
    start: index,
    end: index + text.length,
  }));
  const spared = [
    ...spans.filter(({ text }) => kept.has(text)),
    ...quotes.map(({ start, end }) => ({ start: start + 1, end })),
  ];
  const hits = spans
    .filter(({ text }) => gone.has(text))
    .filter((span) => !spared.some(({ start, end }) => start <= span.start && span.end <= end))
    .sort((a, b) => a.start - b.start || b.end - a.end);

  let [result, at] = ["", 0];
  for (const { start, end } of hits) {
    if (start >= at) result += sentence.slice(at, start) + erased;
    at = Math.max(at, end);
  }
  return result + sentence.slice(at);
}
