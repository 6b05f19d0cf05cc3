import type { ComponentProps, ReactNode } from "react";
import { Button, Dialog } from "@/components/ui";
import { useClosing } from "./use-closing";

interface Props extends Pick<ComponentProps<typeof Dialog>, "title" | "description" | "wide" | "children"> {
  confirm: string;
  disabled?: boolean;
  /** More buttons, before Cancel. */
  others?: ReactNode;
  /** Gives what to do once the dialog has closed, or nothing to keep it open. */
  onSubmit: () => (() => void) | undefined;
}

/** A dialog of the editor with a Cancel button, and a main one that Enter presses. */
export function FormDialog({ confirm, disabled, others, onSubmit, ...rest }: Props) {
  const closing = useClosing();
  return (
    <Dialog
      {...closing}
      {...rest}
      onSubmit={() => {
        const act = onSubmit();
        if (!act) return;
        closing.onClose();
        act();
      }}
      footer={
        <>
          {others}
          <Button onClick={closing.onClose}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={disabled}>
            {confirm}
          </Button>
        </>
      }
    />
  );
}
