import type { KeyboardEvent } from "react";

const rowsPerPage = 10;

/**
 * The keys of the WAI-ARIA tree pattern, for a tree whose rows are its element's children. A click on a row opens or
 * closes it.
 */
export function onTreeKey(event: KeyboardEvent<HTMLElement>): void {
  const rows = [...event.currentTarget.querySelectorAll<HTMLElement>("[role=treeitem]")];
  const index = rows.findIndex((each) => each === event.target);
  const row = rows[index];
  if (!row || event.altKey || event.ctrlKey || event.metaKey) return;
  const goTo = (wanted: number) => rows[Math.max(0, Math.min(wanted, rows.length - 1))]?.focus();
  const expanded = row.getAttribute("aria-expanded");
  const levelOf = (each: HTMLElement) => Number(each.getAttribute("aria-level"));

  const actions: Record<string, () => void> = {
    ArrowDown: () => goTo(index + 1),
    ArrowUp: () => goTo(index - 1),
    PageDown: () => goTo(index + rowsPerPage),
    PageUp: () => goTo(index - rowsPerPage),
    Home: () => goTo(0),
    End: () => goTo(Infinity),
    ArrowRight() {
      if (expanded === "false") row.click();
      else if (expanded === "true") goTo(index + 1);
    },
    ArrowLeft() {
      if (expanded === "true") row.click();
      else goTo(rows.slice(0, index).findLastIndex((above) => levelOf(above) < levelOf(row)));
    },
    Enter: () => row.click(),
    " ": () => row.click(),
  };
  const action = actions[event.key];
  if (!action) return;
  event.preventDefault();
  action();
}
