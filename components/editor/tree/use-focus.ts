import { type FocusEvent, type RefObject, useLayoutEffect, useRef } from "react";
import type { View } from "../store/view";

/**
 * Puts the browser's focus on the active row when the editor asks for it. While the tree has the focus, this
 * also keeps it on that row, although rows are moved, replaced and removed. With no active row, the tree's own
 * element takes the focus.
 */
export function useFocus(
  tree: RefObject<HTMLElement | null>,
  { focusOn, naming, selection, dialog, menu }: View,
) {
  const holding = useRef(false);
  const asked = useRef<View["focusOn"]>(null);

  useLayoutEffect(() => {
    const element = tree.current;
    const wanted = focusOn !== asked.current && focusOn?.part === "tree";
    asked.current = focusOn;
    if (!element || naming || dialog || menu || element.querySelector("[data-cell-input]")) return;
    if (!wanted && document.activeElement?.role === "separator") return;
    const lost = holding.current && document.activeElement === document.body;
    if (!wanted && !lost && !element.contains(document.activeElement)) return;
    const row = element.querySelector<HTMLElement>(`[data-id="${selection.focus}"]`);
    const target = row?.querySelector<HTMLElement>("[data-cursor]") ?? row ?? element;
    if (target !== document.activeElement) target.focus({ preventScroll: true });
  });

  // React fires no blur when the focused element is removed. So `holding` then stays true, which tells that case
  // apart from the person moving the focus away.
  return {
    onFocus: () => void (holding.current = true),
    onBlur: (event: FocusEvent) => void (holding.current = event.currentTarget.contains(event.relatedTarget)),
  };
}
