import Link from "next/link";
import type { ComponentProps } from "react";
import { go } from "./address";

/** A link that is followed at once if it leads to another address of this page. */
export function PageLink({ href, ...rest }: ComponentProps<typeof Link> & { href: string }) {
  return (
    <Link
      href={href}
      prefetch={false}
      onNavigate={(event) => {
        if (href.split("?")[0] !== location.pathname) return;
        event.preventDefault();
        go(href);
      }}
      {...rest}
    />
  );
}
