import { Button, Dialog } from "@/components/ui";
import { withRows } from "../model/selection";
import { useView } from "../store/use-store";
import { AttachDialog } from "./attach-dialog";
import { DeleteDialog } from "./delete-dialog";
import { FieldFilterDialog } from "./field-filter-dialog";
import { KeysDialog } from "./keys-dialog";
import { MergeDialog } from "./merge-dialog";
import { MoveDialog } from "./move-dialog";
import { MoveItemsDialog } from "./move-items-dialog";
import { ReplaceDialog } from "./replace-dialog";
import { SetFieldDialog } from "./set-field-dialog";
import { useClosing } from "./use-closing";

export function Dialogs() {
  const dialog = useView((view) => view.dialog);
  // Subscribing to the rows renders the dialog again when they change, so that it shows its categories' current names.
  const rows = useView((view) => view.dialog && view.rows);
  if (!dialog || !rows) return null;
  if (!("ids" in dialog)) return dialog.kind === "keys" ? <KeysDialog /> : <FieldFilterDialog />;
  const { kind, ids } = dialog;
  // These are opened from the details, which also show a category that has no row.
  if (kind === "attach") return <AttachDialog id={ids[0] ?? 0} />;
  if (kind === "moveItems" && dialog.carried) return <MoveItemsDialog ids={ids} carried={dialog.carried} />;
  if (withRows(new Set(ids), rows).length < ids.length)
    return <CategoryGoneDialog several={ids.length > 1} />;
  switch (kind) {
    case "moveTo":
      return <MoveDialog ids={ids} />;
    case "merge":
      return <MergeDialog ids={ids} />;
    case "setField":
      return <SetFieldDialog ids={ids} />;
    case "replace":
      return <ReplaceDialog ids={ids} />;
    case "moveItems":
      return <MoveItemsDialog ids={ids} />;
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
