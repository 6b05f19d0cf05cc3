import type { ComponentProps } from "react";
import type { Failure } from "@/components/forms/use-submit";
import { Field, Input, Notice } from "@/components/ui";

export type FormField = ComponentProps<"input"> & { name: string; label: string; hint?: string };

/** Shows a refusal at the field that it is about, or else below them all. */
export function FormFields({ fields, error }: { fields: FormField[]; error: Failure | undefined }) {
  return (
    <>
      {fields.map(({ label, hint, ...input }) => (
        <Field
          key={input.name}
          label={label}
          hint={hint}
          error={error?.field === input.name && error.message}
        >
          <Input {...input} />
        </Field>
      ))}
      {error && !fields.some(({ name }) => name === error.field) && (
        <Notice tone="danger">{error.message}</Notice>
      )}
    </>
  );
}
