import type { ReactNode } from "react";
import { pageContext } from "@/app/context";
import { Shell } from "@/app/shell";
import { NavLink } from "@/components/shell/nav-link";

const tabs = (
  <nav aria-label="Settings" className="flex border-b px-3">
    <NavLink look="tab" href="/settings/account">
      Your account
    </NavLink>
    <NavLink look="tab" href="/settings/people">
      People
    </NavLink>
    <NavLink look="tab" href="/settings/keys">
      API keys
    </NavLink>
  </nav>
);

export default async function SettingsLayout({ children }: { children: ReactNode }) {
  const { actor } = await pageContext();
  return <Shell bar={actor.role === "admin" && tabs}>{children}</Shell>;
}
