"use client";

import { useState } from "react";
import { invite, removePerson, resetPassword, setDisabled, setRole } from "@/app/actions/people";
import { ActionDialog } from "@/components/forms/action-dialog";
import { textOf } from "@/components/forms/use-submit";
import { Field, Input } from "@/components/ui";
import type { Grant } from "@/lib/auth/grant";
import type { Person } from "@/lib/auth/people";
import { limits } from "@/lib/model/limits";
import { GrantFields, type TreeName } from "./grant-fields";
import { SecretDialog } from "./secret-dialog";

interface Props {
  trees: TreeName[];
  /** The origin to put in password links. When it is undefined, this page's own origin is used. */
  origin: string | undefined;
  onClose: () => void;
}
export type PersonDialogProps = Props & { person: Person };

function LinkDialog({ email, path, origin, onClose }: Props & { email: string; path: string }) {
  return (
    <SecretDialog
      title="Send this link"
      description={`It lets ${email} choose a password. It works once, within ${limits.linkDays} days, and is shown only now.`}
      label="Link"
      secret={(origin ?? location.origin) + path}
      onClose={onClose}
    />
  );
}

export function InviteDialog(props: Props) {
  const [grant, setGrant] = useState<Grant>({ role: "editor" });
  const [email, setEmail] = useState("");
  const [path, setPath] = useState<string | null>(null);
  if (path) return <LinkDialog {...props} email={email} path={path} />;
  return (
    <ActionDialog
      title="Invite someone"
      description="You get a link to pass on. Espalier sends no mail."
      confirm="Create link"
      action={(form) => invite({ email: textOf(form, "email"), ...grant })}
      onDone={setPath}
      onClose={props.onClose}
      field="email"
    >
      {(error) => (
        <>
          <Field label="Email" error={error}>
            <Input
              name="email"
              type="email"
              autoComplete="off"
              onChange={(event) => setEmail(event.target.value)}
            />
          </Field>
          <GrantFields value={grant} onChange={setGrant} trees={props.trees} />
        </>
      )}
    </ActionDialog>
  );
}

export function RoleDialog({ person, trees, onClose }: PersonDialogProps) {
  const [grant, setGrant] = useState<Grant>({ role: person.role, trees: person.trees });
  return (
    <ActionDialog
      title={`Role of ${person.name}`}
      confirm="Save"
      action={() => setRole(person.email, grant)}
      onDone={person.isYou && grant.role !== "admin" ? () => location.reload() : onClose}
      onClose={onClose}
    >
      {() => <GrantFields value={grant} onChange={setGrant} trees={trees} />}
    </ActionDialog>
  );
}

export function ResetDialog(props: PersonDialogProps) {
  const { person, onClose } = props;
  const [path, setPath] = useState<string | null>(null);
  if (path) return <LinkDialog {...props} email={person.email} path={path} />;
  const hasPassword = person.state === "active";
  return (
    <ActionDialog
      title={hasPassword ? `Reset the password of ${person.name}?` : `New link for ${person.name}?`}
      description={
        hasPassword
          ? "They are signed out, and their password stops working. You get a link at which they choose a new one."
          : "The link that they were given before stops working."
      }
      confirm={hasPassword ? "Reset password" : "Create link"}
      action={() => resetPassword(person.email)}
      onDone={setPath}
      onClose={onClose}
    />
  );
}

export function DisableDialog({ person, onClose }: PersonDialogProps) {
  const disable = person.state !== "disabled";
  return (
    <ActionDialog
      title={`${disable ? "Disable" : "Enable"} ${person.name}?`}
      description={
        disable
          ? "They are signed out at once, and can't sign in until you enable them again."
          : "They can sign in again with the password that they had."
      }
      confirm={disable ? "Disable" : "Enable"}
      action={() => setDisabled(person.email, disable)}
      onClose={onClose}
    />
  );
}

export function RemoveDialog({ person, onClose }: PersonDialogProps) {
  return (
    <ActionDialog
      title={`Remove ${person.name}?`}
      description="Their account is erased for good. Their changes stay, and history keeps their name."
      confirm="Remove"
      danger
      action={() => removePerson(person.email)}
      onClose={onClose}
    />
  );
}
