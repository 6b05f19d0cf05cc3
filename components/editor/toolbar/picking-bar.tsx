import { Button } from "@/components/ui";
import { openMenuAt } from "../actions/pointer";
import { useStore, useView } from "../store/use-store";

/** Stands in for Shift, Ctrl and the right mouse button while rows are selected by tapping. */
export function PickingBar() {
  const store = useStore();
  const picking = useView((view) => view.picking);
  const count = useView((view) => view.selected.length);
  if (!picking) return null;
  return (
    <div
      role="group"
      aria-label="Selection"
      className="flex shrink-0 items-center gap-2 border-b bg-subtle py-1.5 pr-2 pl-3"
    >
      <p aria-live="polite" className="mr-auto">
        {count.toLocaleString("en")} selected
      </p>
      <Button disabled={count === 0} onClick={({ currentTarget }) => openMenuAt(store, currentTarget)}>
        Actions
      </Button>
      <Button variant="primary" onClick={() => store.set({ picking: false, focusOn: { part: "tree" } })}>
        Done
      </Button>
    </div>
  );
}
