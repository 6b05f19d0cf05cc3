"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";

const looks = {
  pill: "h-7 rounded-md px-2.5 hover:bg-hover aria-[current]:bg-hover",
  tab: "h-10 border-y-2 border-transparent px-1 max-sm:text-xs sm:px-2.5 -outline-offset-2 aria-[current]:border-b-accent",
};

interface Props {
  href: string;
  look?: keyof typeof looks;
  /** A path prefix. The link is also marked as current on every page whose path starts with it. */
  section?: string;
  children: ReactNode;
}

export function NavLink({ href, look = "pill", section, children }: Props) {
  const pathname = usePathname();
  const within = section !== undefined && pathname.startsWith(section);
  return (
    <Link
      href={href}
      prefetch={false}
      aria-current={pathname === href ? "page" : within || undefined}
      className={`inline-flex shrink-0 items-center font-medium text-muted hover:text-ink aria-[current]:text-ink ${looks[look]}`}
    >
      {children}
    </Link>
  );
}
