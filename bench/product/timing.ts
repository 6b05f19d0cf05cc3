export async function elapsed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function percentile(times: readonly number[], share: number): number {
  return times.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(times.length * share) - 1)] ?? NaN;
}

interface Sampling {
  rounds: number;
  /** Which percentile to give. By default, the median. */
  share?: number;
}

/** Times each subject in turn, round after round, so that the machine's moods fall on all alike. */
export async function inTurns<Subject>(
  subjects: readonly Subject[],
  { rounds, share = 0.5 }: Sampling,
  time: (subject: Subject, round: number) => Promise<number>,
): Promise<number[]> {
  const samples = subjects.map((): number[] => []);
  // Round 0 warms up.
  for (let round = 0; round <= rounds; round++) {
    for (const [index, subject] of subjects.entries()) {
      const taken = await time(subject, round);
      if (round > 0) samples[index]?.push(taken);
    }
  }
  return samples.map((times) => percentile(times, share));
}
