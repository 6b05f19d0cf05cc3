import { useState } from "react";
import { counted } from "@/lib/model/text";
import { change, describe } from "../actions/changes";
import { moveItems } from "../actions/items";
import type { CarriedItems } from "../store/state";
import { useStore } from "../store/use-store";
import { CategoryField } from "./category-field";
import { FormDialog } from "./form-dialog";
import { useImpact } from "./use-impact";

/** Moves the carried items or, without them, all that are attached to these categories themselves. */
export function MoveItemsDialog({ ids, carried }: { ids: number[]; carried?: CarriedItems }) {
  const store = useStore();
  const [to, setTo] = useState<number | null>(null);
  const [tried, setTried] = useState(false);
  const { data: impact } = useImpact(ids);
  const count = carried?.items.length ?? impact?.itemsHere;
  const from = describe(store.view.outline, ids);

  function submit() {
    setTried(true);
    if (to === null) return undefined;
    return () =>
      void (carried ? moveItems(store, carried, to) : change(store, { type: "moveItems", from: ids, to }));
  }

  return (
    <FormDialog
      title={`Move ${count ? counted(count, "item") : "the items"} from ${from}`}
      description={
        count === 0
          ? `No items are attached to ${from} directly.`
          : "Where this was an item's main category, the new one will be."
      }
      confirm="Move"
      disabled={count === 0}
      onSubmit={submit}
    >
      <CategoryField
        label="Move to"
        error={tried && to === null ? "Choose the category that gets the items" : undefined}
        without={[]}
        value={to}
        onChange={setTo}
      />
    </FormDialog>
  );
}
