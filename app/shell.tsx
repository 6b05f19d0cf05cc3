import Link from "next/link";
import type { ReactNode } from "react";
import { visitorContext } from "@/app/context";
import { AccountMenu } from "@/components/shell/account-menu";
import { NavLink } from "@/components/shell/nav-link";
import { ThemeMenu } from "@/components/shell/theme-menu";
import { Logo } from "@/components/ui/logo";

interface Props {
  /** A second bar, under the top one. */
  bar?: ReactNode;
  children: ReactNode;
}

/** The frame of every signed-in page. `children` get the rest of the window, as a flex column. */
export async function Shell({ bar, children }: Props) {
  const { actor } = await visitorContext();
  return (
    <>
      <header className="shrink-0">
        <a
          href="#content"
          className="fixed top-1.5 left-2 z-50 rounded-md bg-raised px-3 py-1.5 shadow-popup not-focus:sr-only"
        >
          Skip to content
        </a>
        <div className="flex h-11 items-center gap-1 border-b bg-subtle px-3">
          <Link href="/" prefetch={false} className="mr-3 flex items-center gap-2 rounded-md">
            <Logo />
            <span className="text-base font-semibold tracking-tight max-sm:sr-only">Espalier</span>
          </Link>
          <nav aria-label="Main" className="mr-auto flex gap-0.5">
            <NavLink href="/" section="/trees/">
              Trees
            </NavLink>
            <NavLink href="/items">Items</NavLink>
          </nav>
          <ThemeMenu />
          {actor.role && <AccountMenu name={actor.name} role={actor.role} />}
        </div>
        {bar}
      </header>
      <main
        id="content"
        tabIndex={-1}
        className="relative flex min-h-0 flex-1 flex-col overflow-auto outline-none"
      >
        {children}
      </main>
    </>
  );
}
