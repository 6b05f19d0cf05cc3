"use client";

import { Button, CopyButton, Dialog, Field, Input } from "@/components/ui";

interface Props {
  title: string;
  description: string;
  label: string;
  secret: string;
  onClose: () => void;
}

/** Shows a new API key or password link. This is the only time that the secret can be shown. */
export function SecretDialog({ label, secret, ...dialog }: Props) {
  return (
    <Dialog
      {...dialog}
      footer={
        <Button variant="primary" onClick={dialog.onClose}>
          Done
        </Button>
      }
    >
      <Field label={label}>
        <div className="flex gap-1">
          <Input readOnly value={secret} className="font-mono" onFocus={(event) => event.target.select()} />
          <CopyButton text={secret} size="md" />
        </div>
      </Field>
    </Dialog>
  );
}
