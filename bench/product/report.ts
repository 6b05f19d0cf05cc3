export const count = (number: number) => Math.round(number).toLocaleString("en");
export const ms = (time: number) => `${time < 100 ? time.toFixed(1) : count(time)} ms`;
export const seconds = (time: number) => `${(time / 1000).toFixed(1)} s`;
export const met = (holds: boolean) => (holds ? "yes" : "**no**");

export const progress = (doing: string) => console.error(`[${Math.round(process.uptime())} s] ${doing}`);

export function table(title: string, head: string[], rows: string[][]): string {
  const lines = [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  return `### ${title}\n\n${lines.join("\n")}\n`;
}

/** The cells Ratio, Target and Met. */
export function against(ratio: number, target?: number): string[] {
  return [`${ratio.toFixed(2)}×`, target ? `${target}×` : "", target ? met(ratio <= target) : ""];
}

export interface Comparison {
  what: string;
  /** For the small tree, the large one, and perhaps the real one. */
  times: number[];
  /** The most that the large tree's time may be, in the small one's. */
  target?: number;
}

export function comparisons(title: string, trees: string[], rows: Comparison[]): string {
  return table(
    title,
    ["", ...trees, "Ratio", "Target", "Met"],
    rows.map(({ what, times, target }) => [
      what,
      ...times.map(ms),
      ...against((times[1] ?? NaN) / (times[0] ?? NaN), target),
    ]),
  );
}
