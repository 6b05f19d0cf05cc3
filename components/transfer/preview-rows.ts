import type { PreviewRow } from "@/lib/model/import-report";

export interface Branch extends PreviewRow {
  index: number;
  parent: Branch | undefined;
  siblings: Branch[];
  position: number;
  children: Branch[];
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
  const isUniform = ({ status, children }: Branch) =>
    (status === "new" || status === "removed") && children.every((child) => child.status === status);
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
