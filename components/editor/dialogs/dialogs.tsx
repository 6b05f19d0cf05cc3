import { KeysDialog } from "../keyboard/keys-dialog";
import { useView } from "../store/use-store";
import { DeleteDialog } from "./delete-dialog";
import { MergeDialog } from "./merge-dialog";
import { MoveDialog } from "./move-dialog";

export function Dialogs() {
  const dialog = useView((view) => view.dialog);
  switch (dialog?.kind) {
    case "keys":
      return <KeysDialog />;
    case "moveTo":
      return <MoveDialog ids={dialog.ids} />;
    case "merge":
      return <MergeDialog id={dialog.ids[0] ?? 0} />;
    case "delete":
      return <DeleteDialog ids={dialog.ids} />;
    default:
      return null;
  }
}
