import { useState } from "react";
import { describe, move } from "../actions/changes";
import { useStore } from "../store/use-store";
import { CategoryField } from "./category-field";
import { FormDialog } from "./form-dialog";

export function MoveDialog({ ids }: { ids: number[] }) {
  const store = useStore();
  const [parent, setParent] = useState<number | null>(null);
  return (
    <FormDialog
      title={`Move ${describe(store.view.outline, ids)}`}
      confirm="Move"
      onSubmit={() => () => move(store, ids, { lastChildOf: parent })}
    >
      <CategoryField
        label="New parent"
        hint="Type to search the whole tree."
        emptyLabel="Top level"
        without={ids}
        value={parent}
        onChange={setParent}
      />
    </FormDialog>
  );
}
