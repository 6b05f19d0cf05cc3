import { pick, seeded, words } from "./catalogue";
import { count, met, ms, table } from "./report";
import type { Stand } from "./stand";
import { subjectOf } from "./subjects";
import { elapsed, percentile } from "./timing";

const duration = 20_000;

/** Keeps `clients` requests under way until the time is up. */
async function hammer(clients: number, request: () => Promise<unknown>) {
  const times: number[] = [];
  let errors = 0;
  const end = performance.now() + duration;
  const client = async () => {
    while (performance.now() < end) {
      try {
        times.push(await elapsed(request));
      } catch (error) {
        if (errors++ === 0) console.error(error);
      }
    }
  };
  const taken = await elapsed(() => Promise.all(Array.from({ length: clients }, client)));
  const rate = count((times.length / taken) * 1000);
  return [rate, ms(percentile(times, 0.5)), ms(percentile(times, 0.99)), String(errors), met(errors === 0)];
}

export async function measureLoad(stand: Stand, slug: string): Promise<string> {
  // A server of its own, so that its peak memory is of this load alone.
  await stand.restart();
  const { api, title } = await subjectOf(stand, slug);
  const size = (await api.info()).size ?? 0;
  const random = seeded(4);
  const codes = Array.from({ length: 2_000 }, () => String(Math.ceil(random() * size)));
  const sample = await api.byCodes(codes);
  const leaves = sample.filter(({ childrenCount }) => childrenCount === 0);
  const parents = sample.filter(({ childrenCount }) => childrenCount > 0);

  const reads = [
    () => api.children(pick(parents, random).id),
    () => api.category(pick(sample, random).id),
    () => api.byPath(pick(sample, random).path),
    () => api.search(words[Math.floor(words.length ** random()) - 1] ?? ""),
  ];
  const [reading, writing] = await Promise.all([
    hammer(50, () => pick(reads, random)()),
    hammer(8, () => api.move(pick(leaves, random).id, { lastChildOf: pick(parents, random).id })),
  ]);
  await stand.restart();
  const peak = await stand.lastPeak();
  const results = table(
    `Under load, on ${title} categories`,
    ["", "Requests a second", "Median", "99th percentile", "Errors", "Met"],
    [
      ["50 clients read children, categories and addresses, and search", ...reading],
      ["8 editors move leaves", ...writing],
    ],
  );
  return `${results}\nThe server's peak memory: ${count(peak)} MB (under 500 MB: ${met(peak < 500)}).\n`;
}
