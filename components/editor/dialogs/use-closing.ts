import { useStore } from "../store/use-store";

/** The props that close a dialog and give the focus to whichever row is active by then. */
export function useClosing() {
  const store = useStore();
  return { finalFocus: false, onClose: () => store.set({ dialog: null, focusOn: { part: "tree" } }) };
}
