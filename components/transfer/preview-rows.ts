import type { PreviewRow } from "@/lib/model/import-report";

export interface Branch extends PreviewRow {
  index: number;
  parent: Branch | undefined;
  siblings: Branch[];
  position: number;
  children: Branch[];
}

const kinds = ["new", "moved", "changed", "removed"] as const;
export type Kind = (typeof kinds)[number];

const isOf = ({ status, edited }: PreviewRow, kind: Kind) =>
  status === kind || (kind === "changed" && edited === true);

export const kindsIn = (rows: PreviewRow[]) => kinds.filter((kind) => rows.some((row) => isOf(row, kind)));

/** The rows of one kind, with their ancestors. */
export function rowsOfKind(rows: PreviewRow[], kind: Kind): PreviewRow[] {
  // Going backwards, the first row that is less deep than a kept one is its parent.
  let keptDepth = 0;
  return rows
    .toReversed()
    .filter((row) => {
      const isKept = row.depth < keptDepth || isOf(row, kind);
      if (isKept) keptDepth = row.depth;
      return isKept;
    })
    .reverse();
}

export function linkRows(rows: PreviewRow[]): Branch[] {
  const roots: Branch[] = [];
  const open: Branch[] = [];
  return rows.map((row, index) => {
    const parent = open[row.depth - 1];
    const siblings = parent?.children ?? roots;
    const branch = { ...row, index, parent, siblings, position: siblings.length + 1, children: [] };
    siblings.push(branch);
    return (open[row.depth] = branch);
  });
}

/**
 * The rows that start closed. In a large preview, these are the wholly new or removed branches, so that the
 * other changes stand out.
 */
export function closedAtFirst(all: Branch[]): Set<number> {
  const isUniform = ({ status, children }: Branch): boolean =>
    (status === "new" || status === "removed") &&
    children.every((child) => child.status === status && isUniform(child));
  return new Set(all.length > 200 ? all.filter(isUniform).map(({ index }) => index) : []);
}

export function visibleRows(all: Branch[], closed: ReadonlySet<number>): Branch[] {
  let hiddenBelow = Infinity;
  return all.filter(({ depth, index }) => {
    if (depth > hiddenBelow) return false;
    hiddenBelow = closed.has(index) ? depth : Infinity;
    return true;
  });
}
