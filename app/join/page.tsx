import type { Metadata } from "next";
import { join } from "@/app/actions/sessions";
import { visitorContext } from "@/app/context";
import { Entrance } from "@/components/access/entrance";
import { EntranceForm } from "@/components/access/entrance-form";
import { emailInput, nameInput, newPasswordInput } from "@/components/access/inputs";
import { LinkButton } from "@/components/ui";
import { holderOfLink } from "@/lib/auth/account";

export const metadata: Metadata = { title: "Choose a password" };

export default async function JoinPage({ searchParams }: { searchParams: Promise<{ token?: unknown }> }) {
  const { db } = await visitorContext();
  const token = String((await searchParams).token);
  const person = await holderOfLink(db, token);
  if (!person)
    return (
      <Entrance
        title="This link doesn't work"
        description="It has been used, or has expired. Ask an admin for a new one."
      >
        <LinkButton href="/sign-in">Go to sign-in</LinkButton>
      </Entrance>
    );
  const named = person.name !== person.email;
  return (
    <Entrance title="Choose a password" description="You will sign in with it from now on.">
      <EntranceForm
        action={join}
        hidden={{ token }}
        fields={[
          { ...emailInput, defaultValue: person.email, readOnly: true },
          { ...nameInput, defaultValue: named ? person.name : "", autoFocus: !named },
          { ...newPasswordInput, autoFocus: named },
        ]}
        submit="Save and sign in"
      />
    </Entrance>
  );
}
