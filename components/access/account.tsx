"use client";

import { setOwnName, setOwnPassword } from "@/app/actions/sessions";
import { textOf, useSubmit } from "@/components/forms/use-submit";
import { Button, Page, Section, toast } from "@/components/ui";
import type { Outcome } from "@/lib/model/refusal";
import { type FormField, FormFields } from "./form-fields";
import { nameInput, newPasswordInput } from "./inputs";

interface FormProps {
  fields: FormField[];
  email?: string;
  confirm: string;
  action: (form: FormData) => Promise<Outcome<unknown>>;
  onDone: (form: HTMLFormElement) => void;
}

function AccountForm({ fields, email, confirm, action, onDone }: FormProps) {
  const { submit, busy, error } = useSubmit();
  return (
    <form
      // With this method, a form that is submitted before the script has loaded does not put a password in the URL.
      method="dialog"
      onSubmit={(event) => {
        event.preventDefault();
        const form = event.currentTarget;
        submit(action(new FormData(form)), () => onDone(form));
      }}
      className="flex max-w-sm flex-col gap-4"
    >
      {email && <input hidden readOnly autoComplete="username" value={email} />}
      <FormFields fields={fields} error={error} />
      <Button type="submit" busy={busy} className="self-start">
        {confirm}
      </Button>
    </form>
  );
}

export function Account({ name, email }: { name: string; email: string }) {
  return (
    <Page title="Your account" description={email}>
      <AccountForm
        fields={[{ ...nameInput, defaultValue: name }]}
        confirm="Save name"
        action={(form) => setOwnName({ name: textOf(form, "name") })}
        onDone={() => toast("Saved your name")}
      />
      <Section title="Password" description="Changing it signs you out everywhere else.">
        <AccountForm
          email={email}
          fields={[
            {
              name: "current",
              label: "Current password",
              type: "password",
              autoComplete: "current-password",
            },
            { ...newPasswordInput, label: "New password" },
          ]}
          confirm="Change password"
          action={(form) =>
            setOwnPassword({ current: textOf(form, "current"), password: textOf(form, "password") })
          }
          onDone={(form) => {
            form.reset();
            toast("Changed your password");
          }}
        />
      </Section>
    </Page>
  );
}
