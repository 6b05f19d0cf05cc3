import { useState } from "react";
import { ActionDialog } from "@/components/forms/action-dialog";
import { useTree } from "@/components/shell/tree-context";
import { useChange } from "@/components/sync/use-change";
import { Field } from "@/components/ui";
import { Picker } from "@/components/widgets";
import type { TrashEntry } from "@/lib/model/answers";
import { counted } from "@/lib/model/text";

export function PlaceDialog({ entry, onClose }: { entry: TrashEntry; onClose: () => void }) {
  const tree = useTree();
  const { change } = useChange();
  const [parentId, setParentId] = useState<number | null>(null);
  return (
    <ActionDialog
      title={`Restore ${entry.name}`}
      description={`${entry.parent?.name ?? "Its old parent"} is no longer in the tree. Choose a new place.`}
      confirm="Restore"
      action={() =>
        change(tree.slug, { type: "restore", ids: [entry.id], placement: { lastChildOf: parentId } })
      }
      onClose={onClose}
    >
      {() => (
        <Field label="New parent">
          {(wiring) => (
            <Picker
              {...wiring}
              tree={tree.slug}
              version={tree.version}
              emptyLabel="Top level"
              value={parentId}
              onChange={(id) => setParentId(id)}
            />
          )}
        </Field>
      )}
    </ActionDialog>
  );
}

interface EraseProps {
  entries: TrashEntry[];
  /** `all` empties the whole trash. `more` says that the trash has further entries, which have not been read. */
  all?: boolean;
  more?: boolean;
  /** How many categories whose creation was undone will be erased too. */
  undone?: number;
  onClose: () => void;
}

export function EraseDialog({ all, more, onClose, ...props }: EraseProps) {
  const tree = useTree();
  const { change } = useChange();
  // The entries are kept as they were when the dialog opened, so what a colleague deletes meanwhile
  // is not erased unseen.
  const [{ entries, undone = 0 }] = useState(props);
  const size = counted(
    entries.reduce((sum, entry) => sum + entry.categories, 0),
    "category",
    "categories",
  );
  const links = entries.some((entry) => entry.items > 0) ? " Their items are kept, but detached." : "";
  const trashed = entries.length
    ? `${more ? "More than " : ""}${size} will be erased. This can't be undone.${links} `
    : "";
  const retired = undone
    ? `${counted(undone, "category", "categories")} whose creation was undone will be erased${trashed && " too"}, and can then not be redone.`
    : "";
  return (
    <ActionDialog
      danger
      title={all ? "Empty the trash?" : `Erase ${entries[0]?.name}?`}
      description={(trashed + retired).trim()}
      confirm={all ? "Empty trash" : "Erase"}
      action={() =>
        change(tree.slug, {
          type: "emptyTrash",
          ids: more ? undefined : entries.map(({ id }) => id),
          ...(undone > 0 && { undone: true }),
        })
      }
      onClose={onClose}
    />
  );
}
