import type { Metadata } from "next";
import { setUp } from "@/app/actions/sessions";
import { visitorContext } from "@/app/context";
import { Entrance } from "@/components/access/entrance";
import { EntranceForm } from "@/components/access/entrance-form";
import { emailInput, nameInput, newPasswordInput } from "@/components/access/inputs";
import { LinkButton } from "@/components/ui";
import { opensSetup } from "@/lib/auth/setup";

export const metadata: Metadata = { title: "Create the first admin" };

export default async function SetupPage({ searchParams }: { searchParams: Promise<{ token?: unknown }> }) {
  const { db } = await visitorContext();
  const { token } = await searchParams;
  if (typeof token !== "string" || !(await opensSetup(db, token)))
    return (
      <Entrance
        title="This link doesn't work"
        description="Either it has created the first admin already, or a part of it was lost in copying."
      >
        <LinkButton href="/sign-in">Go to sign-in</LinkButton>
      </Entrance>
    );
  return (
    <Entrance
      title="Create the first admin"
      description="This is your account. You can invite others afterwards."
    >
      <EntranceForm
        action={setUp}
        hidden={{ token }}
        fields={[{ ...nameInput, autoFocus: true }, emailInput, newPasswordInput]}
        submit="Create account"
      />
    </Entrance>
  );
}
