export interface Line {
  name: string;
  /** Roots have depth 0. */
  depth: number;
}

/** Reads a tree written a category to a line, each child indented further than its parent. */
export function parseOutline(outline: string): Line[] {
  const indents: number[] = [];
  return outline
    .split("\n")
    .filter((text) => text.trim())
    .map((text) => {
      const name = text.trim();
      const indent = text.length - text.trimStart().length;
      if (indent > (indents.at(-1) ?? -1)) indents.push(indent);
      const depth = indents.indexOf(indent);
      if (depth < 0) throw new Error(`In the outline, “${name}” lines up with none of the levels above it`);
      indents.length = depth + 1;
      return { name, depth };
    });
}

export const formatOutline = (lines: readonly Line[]) =>
  lines.map(({ name, depth }) => "  ".repeat(depth) + name).join("\n");

const separator = " > ";

export const pathOf = (trail: readonly Line[]) => trail.map(({ name }) => name).join(separator);

/** The category's own name, from a name or a path such as `Men > Citrus`. */
export const lastName = (name: string) => name.split(separator).at(-1) ?? name;

/** Of several paths, those that a name or the end of a path stands for. A whole path beats a part of one. */
export function meantBy<T>(name: string, candidates: readonly T[], path: (candidate: T) => string): T[] {
  const whole = candidates.filter((candidate) => path(candidate) === name);
  return whole.length > 0
    ? whole
    : candidates.filter((candidate) => path(candidate).endsWith(separator + name));
}

/** The one line that a name stands for, and the lines from its root down to it. */
export function findLine<L extends Line>(lines: readonly L[], name: string): { line: L; trail: L[] } {
  const open: L[] = [];
  const candidates = lines.flatMap((line) => {
    open.splice(line.depth, Infinity, line);
    return name.endsWith(line.name) ? [{ line, trail: [...open] }] : [];
  });
  const [found, ...others] = meantBy(name, candidates, ({ trail }) => pathOf(trail));
  if (!found) throw new Error(`There is no category “${name}” in this tree`);
  if (others.length === 0) return found;
  const paths = [found, ...others].map(({ trail }) => `\n  ${pathOf(trail)}`);
  throw new Error(`“${name}” could be any of these, so give its path:${paths.join("")}`);
}
