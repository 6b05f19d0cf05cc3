import { useStore } from "../store/use-store";

/** The props by which a dialog closes, and hands the focus to the row that is active by then. */
export function useClosing() {
  const store = useStore();
  return { finalFocus: false, onClose: () => store.set({ dialog: null, focusOn: { part: "tree" } }) };
}
