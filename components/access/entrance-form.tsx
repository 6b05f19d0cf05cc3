"use client";

import { useQueryClient } from "@tanstack/react-query";
import { startTransition, useActionState } from "react";
import { Button } from "@/components/ui";
import type { Outcome } from "@/lib/model/refusal";
import { type FormField, FormFields } from "./form-fields";

interface Props {
  action: (before: unknown, form: FormData) => Promise<Outcome<unknown>>;
  fields: FormField[];
  hidden: Record<string, string>;
  submit: string;
}

export function EntranceForm({ action, fields, hidden, submit }: Props) {
  const queryClient = useQueryClient();
  const [result, send, pending] = useActionState<Outcome<unknown> | null, FormData>(action, null);
  const error = result?.ok === false && !pending ? result.error : undefined;
  return (
    <form
      action={send}
      // If React submitted the form through `action`, it would empty the fields after a refusal. So `action` serves
      // only until the script has loaded, and then this handler takes over.
      onSubmit={(event) => {
        event.preventDefault();
        const form = new FormData(event.currentTarget);
        // The cache may still hold the data of someone else who was signed in on this page before.
        queryClient.clear();
        startTransition(() => send(form));
      }}
      className="flex flex-col gap-4"
    >
      {Object.entries(hidden).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <FormFields fields={fields} error={error} />
      <Button type="submit" variant="primary" busy={pending}>
        {submit}
      </Button>
    </form>
  );
}
