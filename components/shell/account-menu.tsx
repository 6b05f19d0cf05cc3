"use client";

import { CircleUser, KeyRound, LogOut, UserPen, Users } from "lucide-react";
import { signOut } from "@/app/actions/sessions";
import { roleNames } from "@/components/access/grant-fields";
import { explain, IconButton, Menu, MenuItem, MenuSeparator, toast } from "@/components/ui";
import type { Role } from "@/lib/auth/actor";

function leave() {
  signOut().then(
    // This is a full page load, so that none of the data that was read stays in memory.
    (result) => (result.ok ? location.replace("/sign-in") : toast(result.error.message, { tone: "error" })),
    (error: unknown) => toast(explain(error), { tone: "error" }),
  );
}

export function AccountMenu({ name, role }: { name: string; role: Role }) {
  return (
    <Menu trigger={<IconButton label="Account" icon={<CircleUser />} />}>
      <div className="max-w-64 px-2 py-1">
        <div className="truncate font-medium">{name}</div>
        <div className="text-xs text-muted">{roleNames[role]}</div>
      </div>
      <MenuSeparator />
      <MenuItem icon={<UserPen />} href="/settings/account">
        Your account
      </MenuItem>
      {role === "admin" && (
        <>
          <MenuItem icon={<Users />} href="/settings/people">
            People
          </MenuItem>
          <MenuItem icon={<KeyRound />} href="/settings/keys">
            API keys
          </MenuItem>
        </>
      )}
      <MenuSeparator />
      <MenuItem icon={<LogOut />} onClick={leave}>
        Sign out
      </MenuItem>
    </Menu>
  );
}
