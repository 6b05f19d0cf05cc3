import type { Category } from "@/lib/client";
import { chineseWords, pick, seeded, words } from "./catalogue";
import type { Comparison } from "./report";
import type { Subject } from "./subjects";
import { elapsed, inTurns } from "./timing";

type Request = (subject: Subject, round: number) => Promise<unknown>;

/** Turns the pair of leaves round, and on the next round back. */
const swap: Request = ({ api, leaves: [first, second] }, round) =>
  api.move(first.id, round % 2 === 0 ? { after: second.id } : { before: second.id });

const requests: Record<string, Request> = {
  "The first ten roots": ({ uncached }) => uncached.children(null, { limit: 10 }),
  "Ten children": ({ uncached, root }) => uncached.children(root.id, { limit: 10 }),
  "Two levels, for a select": ({ uncached }) => uncached.branch(null, { depth: 2, limit: 100 }),
  "A deep category with its ancestors": ({ uncached, leaves }) => uncached.category(leaves[0].id),
  "Move a leaf": swap,
};

const lettersOf = (text: string) => Array.from(text);
const random = seeded(3);
const queries = (make: () => string) => Array.from({ length: 50 }, make);

const wordsOf = ({ name }: Category) => name.split(" ");

/** Some category of the sample, after its ancestors. */
function lineOf(sample: Category[], last = pick(sample, random)): Category[] {
  const parent = sample.find(({ id }) => id === last.parentId);
  return [...(parent ? lineOf(sample, parent) : []), last];
}

const searches: Record<string, (subject: Subject) => string[]> = {
  "common words": () => words.slice(0, 50),
  "the middle of words, common to rare": () =>
    Array.from({ length: 50 }, (_, n) => words[n ** 2]?.slice(1) ?? ""),
  "rare words": () => words.slice(-50),
  "one letter": () => lettersOf("abcdefghijklmnopqrstuvwxyz0123456789"),
  "one or two Chinese characters": () =>
    queries(() => pick(chineseWords, random).slice(random() < 0.5 ? 1 : 0)),
  "its own names, as they are typed": ({ sample }) =>
    queries(() =>
      lettersOf(pick(sample, random).name)
        .slice(0, 1 + Math.floor(random() * 8))
        .join(""),
    ),
  "two words of a name, in the other order": ({ sample }) =>
    queries(() => wordsOf(pick(sample, random)).slice(0, 2).reverse().join(" ")),
  "a word of the parent, then one of the name": ({ sample }) =>
    queries(() =>
      lineOf(sample)
        .slice(-2)
        .map((each) => pick(wordsOf(each), random))
        .join(" "),
    ),
  "a pasted path": ({ sample }) =>
    queries(() =>
      lineOf(sample)
        .map(({ name }) => name)
        .join(" > "),
    ),
  "a word with a wrong letter": ({ sample }) =>
    queries(() => {
      const letters = lettersOf(pick(wordsOf(pick(sample, random)), random));
      return letters.with(Math.floor(random() * letters.length), pick(lettersOf("aeinrst"), random)).join("");
    }),
};

export async function measureHttp(subjects: Subject[]): Promise<Comparison[]> {
  const rows: Comparison[] = [];
  const add = async (
    what: string,
    target: number | undefined,
    rounds: number,
    share: number,
    request: Request,
  ) => {
    const times = await inTurns(subjects, { rounds, share }, (subject, round) =>
      elapsed(() => request(subject, round)),
    );
    rows.push({ what, times, target });
  };
  // An odd number, so that with the round that warms up everything ends where it began.
  for (const [what, request] of Object.entries(requests)) await add(what, 1.5, 41, 0.5, request);
  for (const [kind, textsFor] of Object.entries(searches)) {
    const texts = new Map(subjects.map((subject) => [subject, textsFor(subject)]));
    await add(`Search, 95th percentile: ${kind}`, 5, 100, 0.95, (subject, round) => {
      const own = texts.get(subject) ?? [];
      return subject.uncached.search(own[round % own.length] ?? "", { typos: true });
    });
  }
  return rows;
}

/** A move renumbers the branch that moves, so this one has no target: in the large tree it is a tenth of it all. */
export async function measureLargeMove(subjects: Subject[]): Promise<Comparison> {
  const times = await inTurns(subjects, { rounds: 1 }, ({ api, root }, round) =>
    elapsed(() => api.move(root.id, round === 0 ? { lastChildOf: null } : { firstChildOf: null })),
  );
  return { what: "Move a root with all that is under it", times };
}
