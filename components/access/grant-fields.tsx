"use client";

import { Checkbox, Choices } from "@/components/ui";
import type { Role } from "@/lib/auth/actor";
import type { Grant } from "@/lib/auth/grant";
import type { Tree } from "@/lib/model/answers";

export type TreeName = Pick<Tree, "slug" | "name">;

export const roleNames: Record<Role, string> = { viewer: "Viewer", editor: "Editor", admin: "Admin" };

export function describeTrees(slugs: string[] | null, trees: TreeName[]): string {
  if (!slugs) return "All trees";
  const names = trees.filter(({ slug }) => slugs.includes(slug)).map(({ name }) => name);
  return names.join(", ") || "No tree";
}

interface Props {
  value: Grant;
  onChange: (grant: Grant) => void;
  trees: TreeName[];
  adminHint?: string;
}

export function GrantFields({
  value,
  onChange,
  trees,
  adminHint = "Also manages trees, people and keys.",
}: Props) {
  const { role, trees: chosen } = value;
  const toggle = (slug: string, on: boolean) =>
    onChange({ role, trees: [...(chosen ?? []).filter((other) => other !== slug), ...(on ? [slug] : [])] });
  return (
    <>
      <Choices
        label="Role"
        value={role}
        onChange={(next) => onChange({ role: next, trees: next === "admin" ? null : chosen })}
        options={[
          { value: "viewer", label: roleNames.viewer, hint: "Reads and exports." },
          {
            value: "editor",
            label: roleNames.editor,
            hint: "Also changes categories and items, and imports.",
          },
          { value: "admin", label: roleNames.admin, hint: adminHint },
        ]}
      />
      {role !== "admin" && (
        <Choices
          label="Trees"
          value={chosen ? "chosen" : "all"}
          onChange={(scope) => onChange({ role, trees: scope === "all" ? null : [] })}
          options={[
            { value: "all", label: "All trees, also future ones" },
            { value: "chosen", label: "Only chosen trees" },
          ]}
        />
      )}
      {chosen && (
        <div role="group" aria-label="Chosen trees" className="-mt-2 ml-6.5 flex flex-col gap-2">
          {trees.length === 0 && <p className="text-muted">There is no tree yet.</p>}
          {trees.map(({ slug, name }) => (
            <Checkbox
              key={slug}
              label={name}
              hint={trees.some((other) => other.name === name && other.slug !== slug) && slug}
              checked={chosen.includes(slug)}
              onChange={(event) => toggle(slug, event.target.checked)}
            />
          ))}
        </div>
      )}
    </>
  );
}
