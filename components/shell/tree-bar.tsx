"use client";

import { Globe } from "lucide-react";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui";
import { useEditorAddress } from "./editor-address";
import { NavLink } from "./nav-link";
import { useTree } from "./tree-context";

// Shorter on a phone, where the tabs are short of room.
const importAndExport = (
  <span>
    Import<span className="max-sm:sr-only"> & export</span>
  </span>
);

export function TreeBar() {
  const tree = useTree();
  const wayBack = useEditorAddress(tree.id);
  const isInEditor = usePathname() === `/trees/${tree.slug}`;
  const tabs: [string, ReactNode][] = [
    [isInEditor ? "" : wayBack, "Categories"],
    ["/overview", "Overview"],
    ["/history", "History"],
    ["/trash", "Trash"],
    ["/import", tree.role === "viewer" ? "Export" : importAndExport],
    ["/embed", "Embed"],
  ];
  if (tree.role === "admin") tabs.push(["/settings", "Settings"]);
  return (
    <div className="flex border-b max-md:flex-col md:items-center md:gap-4 md:px-4">
      <div className="flex min-w-0 items-center gap-2 max-md:px-4 max-md:pt-2.5 md:max-w-1/3">
        <span dir="auto" className="truncate text-base font-semibold">
          {tree.name}
        </span>
        {tree.public && (
          <Badge>
            <Globe /> Public
          </Badge>
        )}
        {tree.role === "viewer" && <Badge>View only</Badge>}
      </div>
      <nav
        aria-label="Tree"
        className="relative -mb-px flex overflow-x-auto [scrollbar-width:none] max-md:px-1.5 max-sm:justify-between"
      >
        {tabs.map(([path, label], index) => (
          <NavLink key={index} look="tab" href={`/trees/${tree.slug}${path}`}>
            {label}
          </NavLink>
        ))}
      </nav>
    </div>
  );
}
