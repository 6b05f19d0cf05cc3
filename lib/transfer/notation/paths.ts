import { tidy } from "@/lib/model/text";

// In a path, a backslash makes the next punctuation mark part of a name. A suffix such as `\#2` tells apart siblings
// with the same name.

export const unescaped = (text: string) =>
  text.includes("\\") ? text.replace(/\\([!-/:-@[-`{-~\p{P}\p{S}])/gu, "$1") : text;

/**
 * Escapes a name for a line of paths or of an outline. Punctuation at the start could be read as a comment or a bullet,
 * a colon at the end as the end of a heading, and an ampersand as the start of an HTML entity.
 */
export const escaped = (name: string) =>
  name.replace(/[\\>|]|&(?=#?\w+;)|^[#/*+`•◦▪·–—│├└=_─-]|(?<=^-)-|:$/gu, "\\$&");

export const twinMark = (twin: number) => (twin > 1 ? `\\#${twin}` : "");

/**
 * The `sure` separators hardly ever occur in a name. A `doubtful` separator needs evidence, such as paths that share
 * their first segment.
 */
const sure = ["->", "=>", ">>", ">", "»", "›", "→", "::"];
const doubtful = ["|", " / ", "/", "\\", " - ", ":", "."];

export function guessSeparator(paths: string[]): string | undefined {
  const uses = (separator: string) => paths.filter((path) => splitPath(path, separator).length > 1);
  const counted = sure
    .filter((separator) => paths.some((path) => path.includes(separator)))
    .map((separator) => ({ separator, count: uses(separator).length }));
  const most = Math.max(0, ...counted.map(({ count }) => count));
  if (most >= paths.length * 0.2 && most > 0)
    return counted.find(({ count }) => count >= most * 0.9)?.separator;

  const whole = new Set(paths);
  const shared = doubtful.find((separator) => {
    const tops = uses(separator).map((path) => splitPath(path, separator)[0] ?? "");
    if (tops.length === 0) return false;
    const listed = tops.filter((top) => whole.has(top) || whole.has(separator + top)).length / tops.length;
    const common = tops.length >= paths.length * 0.5 && new Set(tops).size <= tops.length * 0.7;
    const everywhere = tops.length === paths.length && /[|/\\]/.test(separator) && paths.length > 1;
    return common || everywhere || (listed >= 0.8 && tops.length >= paths.length * 0.2);
  });
  return shared ?? counted.find(({ count }) => count === most && most > 0)?.separator;
}

/** The segments of a path, trimmed but still escaped. Empty ones are left out. */
export function splitPath(path: string, separator: string): string[] {
  const segments: string[] = [];
  const add = (segment: string) => segment !== "" && segments.push(segment);
  let start = 0;
  for (let at = path.indexOf(separator); at >= 0; at = path.indexOf(separator, at + separator.length)) {
    if (isPartOfName(path, at, separator)) continue;
    add(path.slice(start, at).trim());
    start = at + separator.length;
  }
  add(path.slice(start).trim());
  return segments;
}

function isPartOfName(path: string, at: number, separator: string): boolean {
  if (separator === "\\") return false;
  let backslashes = 0;
  while (path[at - 1 - backslashes] === "\\") backslashes++;
  if (backslashes % 2 === 1) return true;
  if (separator !== ">" || (path[at - 1] === " " && path[at + 1] === " ")) return false;
  // A ">" is part of a name in a comparison such as "TVs >50 inch", and in a tag such as "<b>New</b>".
  const compares = /^[ (]>[\d=]/.test(path.slice(at - 1, at + 2));
  return compares || /<\/?\w[^<>]*$/.test(path.slice(Math.max(0, at - 200), at));
}

export function parseSegment(segment: string): { name: string; twin?: number } {
  if (!segment.includes("\\")) return { name: segment };
  const [, name, twin] = /^((?:\\.|[^\\])+)\\#(\d+)$/s.exec(segment) ?? [];
  return name === undefined
    ? { name: tidy(unescaped(segment)) }
    : { name: tidy(unescaped(name)), twin: Number(twin) };
}
