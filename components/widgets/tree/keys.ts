import { fold } from "@/lib/model/fold";
import type { Row } from "./rows";

/** Move to a row, or open or close one. */
export interface KeyAction {
  row: Row;
  open?: boolean;
}

const rowsPerPage = 8;

/**
 * What a key does on the row at `index`, as in the WAI-ARIA tree pattern. Undefined for a key that
 * the tree does not use.
 */
export function keyAction(rows: Row[], index: number, key: string, rtl = false): KeyAction | undefined {
  const row = rows[index];
  if (!row) return undefined;
  // A placeholder row for categories that are still to load is skipped, because it is about to be replaced.
  const at = (wanted: number) => {
    const from = Math.max(0, wanted);
    const onwards = wanted > index ? rows.slice(from).find(({ rest }) => !rest) : undefined;
    return { row: onwards ?? rows.slice(0, from + 1).findLast(({ rest }) => !rest) ?? row };
  };

  switch (key) {
    case "ArrowDown":
      return at(index + 1);
    case "ArrowUp":
      return at(index - 1);
    case "PageDown":
      return at(index + rowsPerPage);
    case "PageUp":
      return at(index - rowsPerPage);
    case "Home":
      return at(0);
    case "End":
      return at(Infinity);
    case rtl ? "ArrowLeft" : "ArrowRight":
      if (row.open === false) return { row, open: true };
      return at(rows[index + 1]?.parent === row.key && !rows[index + 1]?.rest ? index + 1 : index);
    case rtl ? "ArrowRight" : "ArrowLeft":
      return row.open ? { row, open: false } : { row: rows.find((above) => above.key === row.parent) ?? row };
  }
}

/** The row whose name starts with what was typed. One letter, however often typed, goes on to the next such row. */
export function typeAhead(rows: Row[], index: number, typed: string): Row | undefined {
  const letters = new Set(fold(typed));
  const cycling = letters.size === 1;
  const prefix = cycling ? [...letters].join("") : fold(typed);
  const from = cycling ? index + 1 : index;
  return [...rows.slice(from), ...rows.slice(0, from)].find(
    ({ category }) => category && fold(category.name).startsWith(prefix),
  );
}
