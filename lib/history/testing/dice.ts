import { createHash } from "node:crypto";

/** Chance that is the same for the same seed. */
export function diceOf(seed) {
  let throws = 0;
  const random = () => createHash("md5").update(`${seed} ${throws++}`).digest().readUInt32BE() / 2 ** 32;
  const pick = (all) => all[Math.floor(random() * all.length)];
  return {
    pick,
    chance: (odds) => random() < odds,
    /** One of the makers, called. */
    either: (...makers) => pick(makers)(),
    /** Mostly one of the last few. */
    recent: (all) => all.at(-1 - Math.floor(random() ** 2 * all.length)),
    shuffled: (all) =>
      all
        .map((each) => [random(), each])
        .sort(([a], [b]) => a - b)
        .map(([, each]) => each),
  };
}
