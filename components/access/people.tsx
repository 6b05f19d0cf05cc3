"use client";

import { Ban, CircleCheck, Ellipsis, KeyRound, Shield, Trash2, UserPlus } from "lucide-react";
import { type ComponentType, useState } from "react";
import { Badge, Button, IconButton, Menu, MenuItem, MenuSeparator, Page, Table } from "@/components/ui";
import type { Person } from "@/lib/auth/people";
import { describeTrees, roleNames, type TreeName } from "./grant-fields";
import {
  DisableDialog,
  InviteDialog,
  type PersonDialogProps,
  RemoveDialog,
  ResetDialog,
  RoleDialog,
} from "./people-dialogs";

type PersonDialog = ComponentType<PersonDialogProps>;

const badges = {
  active: null,
  invited: <Badge tone="accent">Link not used yet</Badge>,
  expired: <Badge tone="warning">Needs a new link</Badge>,
  disabled: <Badge>Disabled</Badge>,
};

function PersonMenu({ person, open }: { person: Person; open: (dialog: PersonDialog) => void }) {
  const disabled = person.state === "disabled";
  return (
    <Menu trigger={<IconButton label={`Manage ${person.name}`} icon={<Ellipsis />} />}>
      <MenuItem icon={<Shield />} onClick={() => open(RoleDialog)}>
        Change role…
      </MenuItem>
      {person.isYou ? (
        <MenuItem icon={<KeyRound />} href="/settings/account">
          Change password
        </MenuItem>
      ) : (
        <>
          {!disabled && (
            <MenuItem icon={<KeyRound />} onClick={() => open(ResetDialog)}>
              {person.state === "active" ? "Reset password…" : "New link…"}
            </MenuItem>
          )}
          <MenuItem icon={disabled ? <CircleCheck /> : <Ban />} onClick={() => open(DisableDialog)}>
            {disabled ? "Enable…" : "Disable…"}
          </MenuItem>
          <MenuSeparator />
          <MenuItem icon={<Trash2 />} danger onClick={() => open(RemoveDialog)}>
            Remove…
          </MenuItem>
        </>
      )}
    </Menu>
  );
}

export function People(props: { people: Person[]; trees: TreeName[]; origin: string | undefined }) {
  const { people, trees, origin } = props;
  const [inviting, setInviting] = useState(false);
  const [open, setOpen] = useState<{ Dialog: PersonDialog; person: Person }>();
  return (
    <Page
      title="People"
      description="Who can sign in, and what they may do."
      actions={
        <Button variant="primary" icon={<UserPlus />} onClick={() => setInviting(true)}>
          Invite
        </Button>
      }
    >
      <Table label="People">
        <thead>
          <tr>
            <th scope="col">Person</th>
            <th scope="col">Role</th>
            <th scope="col" className="w-0">
              <span className="sr-only">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {people.map((person) => (
            <tr key={person.email}>
              <td className="wrap-anywhere">
                <div className="flex flex-wrap items-center gap-x-2">
                  <span className="font-medium">{person.name}</span>
                  {person.isYou ? <Badge>You</Badge> : badges[person.state]}
                </div>
                {person.name !== person.email && <div className="text-xs text-muted">{person.email}</div>}
              </td>
              <td className="sm:w-1/3">
                {roleNames[person.role]}
                <div className="text-xs wrap-anywhere text-muted">{describeTrees(person.trees, trees)}</div>
              </td>
              <td>
                <PersonMenu person={person} open={(Dialog) => setOpen({ Dialog, person })} />
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
      {inviting && <InviteDialog trees={trees} origin={origin} onClose={() => setInviting(false)} />}
      {open && (
        <open.Dialog person={open.person} trees={trees} origin={origin} onClose={() => setOpen(undefined)} />
      )}
    </Page>
  );
}
