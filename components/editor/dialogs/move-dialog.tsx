import { useState } from "react";
import { Button, Dialog } from "@/components/ui";
import { describe, move } from "../actions/changes";
import { useStore } from "../store/use-store";
import { CategoryField } from "./category-field";
import { useClosing } from "./use-closing";

export function MoveDialog({ ids }: { ids: number[] }) {
  const store = useStore();
  const closing = useClosing();
  const [parent, setParent] = useState<number | null>(null);
  return (
    <Dialog
      {...closing}
      title={`Move ${describe(store.view.outline, ids)}`}
      onSubmit={() => {
        closing.onClose();
        move(store, ids, { lastChildOf: parent });
      }}
      footer={
        <>
          <Button onClick={closing.onClose}>Cancel</Button>
          <Button type="submit" variant="primary">
            Move
          </Button>
        </>
      }
    >
      <CategoryField
        label="New parent"
        hint="Type to search the whole tree."
        emptyLabel="Top level"
        without={ids}
        value={parent}
        onChange={setParent}
      />
    </Dialog>
  );
}
