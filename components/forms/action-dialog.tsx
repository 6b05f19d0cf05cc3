"use client";

import type { ReactNode } from "react";
import { Button, Dialog, Notice } from "@/components/ui";
import type { Outcome } from "@/lib/model/refusal";
import { useSubmit } from "./use-submit";

interface Props<T> {
  title: string;
  description?: string;
  confirm: string;
  danger?: boolean;
  action: (form: FormData) => Promise<Outcome<T>>;
  onClose: () => void;
  /** Called when the action succeeds. By default, the dialog closes. */
  onDone?: (data: T) => void;
  /**
   * Draws the fields, and gets the refusal's message if it is about `field`. Any other refusal is
   * shown below the fields.
   */
  children?: (error: string | undefined) => ReactNode;
  field?: string;
}

/** A dialog whose main button runs one server action. It stays open when that is refused. */
export function ActionDialog<T>(props: Props<T>) {
  const { title, description, confirm, danger, action, onClose, onDone = onClose, children, field } = props;
  const { submit, busy, error } = useSubmit();
  const atField = field !== undefined && error?.field === field;
  return (
    <Dialog
      title={title}
      description={description}
      onClose={onClose}
      onSubmit={(form) => submit(action(form), onDone)}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant={danger ? "danger" : "primary"} busy={busy}>
            {confirm}
          </Button>
        </>
      }
    >
      {(children || error) && (
        <>
          {children?.(atField ? error.message : undefined)}
          {error && !atField && <Notice tone="danger">{error.message}</Notice>}
        </>
      )}
    </Dialog>
  );
}
