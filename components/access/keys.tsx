"use client";

import { KeyRound, Plus } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { addKey, revokeKey } from "@/app/actions/keys";
import { ActionDialog } from "@/components/forms/action-dialog";
import { textOf } from "@/components/forms/use-submit";
import { Badge, Button, EmptyState, Field, Input, Page, Table, Time } from "@/components/ui";
import type { Grant } from "@/lib/auth/grant";
import type { ApiKey } from "@/lib/auth/keys";
import { describeTrees, GrantFields, roleNames, type TreeName } from "./grant-fields";
import { SecretDialog } from "./secret-dialog";

function NewKeyDialog({ trees, onClose }: { trees: TreeName[]; onClose: () => void }) {
  const [grant, setGrant] = useState<Grant>({ role: "viewer" });
  const [key, setKey] = useState<string>();
  if (key)
    return (
      <SecretDialog
        title="Copy the key now"
        description="It is shown only this once. Send it with each request, as “Authorization: Bearer KEY”."
        label="Key"
        secret={key}
        onClose={onClose}
      />
    );
  return (
    <ActionDialog
      title="New key"
      confirm="Create key"
      action={(form) => addKey({ name: textOf(form, "name"), ...grant })}
      onDone={setKey}
      onClose={onClose}
      field="name"
    >
      {(error) => (
        <>
          <Field label="Name" hint="History shows it beside the key's changes." error={error}>
            <Input name="name" autoComplete="off" placeholder="Web shop" />
          </Field>
          <GrantFields value={grant} onChange={setGrant} trees={trees} adminHint="Also manages trees." />
        </>
      )}
    </ActionDialog>
  );
}

function KeyRow({ apiKey, trees, onRevoke }: { apiKey: ApiKey; trees: TreeName[]; onRevoke: () => void }) {
  const { name, ending, role, createdBy, usedAt, revokedAt } = apiKey;
  return (
    <tr className={revokedAt ? "text-muted" : undefined}>
      <td className="wrap-anywhere">
        <span className="font-medium">{name}</span>
        <div className="text-xs text-muted">
          <span className="font-mono">…{ending}</span> · by {createdBy}
        </div>
      </td>
      <td>
        {roleNames[role]}
        <div className="text-xs wrap-anywhere text-muted">{describeTrees(apiKey.trees, trees)}</div>
      </td>
      <td className="text-muted max-sm:hidden">{usedAt ? <Time at={usedAt.toISOString()} /> : "Never"}</td>
      <td className="text-right">
        {revokedAt ? (
          <Badge>Revoked</Badge>
        ) : (
          <Button size="sm" aria-label={`Revoke ${name}`} onClick={onRevoke}>
            Revoke
          </Button>
        )}
      </td>
    </tr>
  );
}

export function Keys({ keys, trees }: { keys: ApiKey[]; trees: TreeName[] }) {
  const [adding, setAdding] = useState(false);
  const [revoking, setRevoking] = useState<ApiKey>();
  return (
    <Page
      title="API keys"
      description={
        <>
          A key lets another program use the{" "}
          <Link href="/api/docs" prefetch={false} className="link">
            HTTP API
          </Link>
          .
        </>
      }
      actions={
        <Button variant="primary" icon={<Plus />} onClick={() => setAdding(true)}>
          New key
        </Button>
      }
    >
      {keys.length === 0 ? (
        <EmptyState icon={<KeyRound />} title="No keys yet">
          Give each program its own, so that history tells them apart and you can revoke one alone.
        </EmptyState>
      ) : (
        <Table label="API keys">
          <thead>
            <tr>
              <th scope="col">Key</th>
              <th scope="col">Role</th>
              <th scope="col" className="max-sm:hidden">
                Last used
              </th>
              <th scope="col" className="w-0">
                <span className="sr-only">Actions</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {keys.map((key) => (
              <KeyRow key={key.id} apiKey={key} trees={trees} onRevoke={() => setRevoking(key)} />
            ))}
          </tbody>
        </Table>
      )}
      {adding && <NewKeyDialog trees={trees} onClose={() => setAdding(false)} />}
      {revoking && (
        <ActionDialog
          title={`Revoke ${revoking.name}?`}
          description="Every request with this key is refused from now on. This can't be undone."
          confirm="Revoke"
          danger
          action={() => revokeKey(revoking.id)}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </Page>
  );
}
