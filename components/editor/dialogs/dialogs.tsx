import { Button, Dialog } from "@/components/ui";
import { withRows } from "../model/selection";
import { useView } from "../store/use-store";
import { DeleteDialog } from "./delete-dialog";
import { KeysDialog } from "./keys-dialog";
import { MergeDialog } from "./merge-dialog";
import { MoveDialog } from "./move-dialog";
import { useClosing } from "./use-closing";

export function Dialogs() {
  const dialog = useView((view) => view.dialog);
  // Subscribing to the rows renders the dialog again when they change, so that it shows its categories' current names.
  const rows = useView((view) => view.dialog && view.rows);
  if (!dialog || !rows) return null;
  if (dialog.kind === "keys") return <KeysDialog />;
  const { kind, ids } = dialog;
  if (withRows(new Set(ids), rows).length < ids.length)
    return <CategoryGoneDialog several={ids.length > 1} />;
  switch (kind) {
    case "moveTo":
      return <MoveDialog ids={ids} />;
    case "merge":
      return <MergeDialog id={ids[0] ?? 0} />;
    case "delete":
      return <DeleteDialog ids={ids} />;
  }
}

/**
 * Replaces a dialog when one of its categories loses its row. If the dialog simply closed, key presses meant for it
 * would act on the tree.
 */
function CategoryGoneDialog({ several }: { several: boolean }) {
  const closing = useClosing();
  return (
    <Dialog
      {...closing}
      title={`${several ? "One of the categories" : "The category"} is no longer there`}
      description="It was moved, renamed or deleted while this dialog was open. You have changed nothing."
      footer={<Button onClick={closing.onClose}>OK</Button>}
    />
  );
}
