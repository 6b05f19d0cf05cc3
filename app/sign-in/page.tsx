import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { signIn } from "@/app/actions/sessions";
import { visitorContext } from "@/app/context";
import { Code, Entrance } from "@/components/access/entrance";
import { EntranceForm } from "@/components/access/entrance-form";
import { emailInput } from "@/components/access/inputs";
import { localPath } from "@/lib/auth/origin";
import { hasAccounts } from "@/lib/auth/roster";

export const metadata: Metadata = { title: "Sign in" };

export default async function SignInPage({ searchParams }: { searchParams: Promise<{ next?: unknown }> }) {
  const { db, actor } = await visitorContext();
  const next = localPath((await searchParams).next);
  if (actor.role !== null) redirect(next);
  if (!(await hasAccounts(db)))
    return (
      <Entrance
        title="There is no account yet"
        description="Open the one-time link that the server printed when it started. It creates the first admin."
      >
        <p className="text-muted">
          The link is in the terminal or log of <Code>npm start</Code>, and is printed again at each start
          until it is used. <Code>espalier user add</Code> does the same from a shell.
        </p>
      </Entrance>
    );
  return (
    <Entrance
      title="Sign in"
      footnote={
        <>
          Locked out? Ask an admin for a new link, or run <Code>espalier user reset</Code> on the server.
        </>
      }
    >
      <EntranceForm
        action={signIn}
        hidden={{ next }}
        fields={[
          { ...emailInput, autoFocus: true },
          {
            name: "password",
            label: "Password",
            type: "password",
            autoComplete: "current-password",
            required: true,
          },
        ]}
        submit="Sign in"
      />
    </Entrance>
  );
}
