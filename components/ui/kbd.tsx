"use client";

import { useSyncExternalStore } from "react";

const arrows = { ArrowUp: "↑", ArrowDown: "↓", ArrowLeft: "←", ArrowRight: "→", Escape: "Esc" };
const appleNames: Record<string, string> = { ...arrows, Mod: "⌘", Alt: "⌥", Shift: "⇧" };
const otherNames: Record<string, string> = { ...arrows, Mod: "Ctrl" };
const never = () => () => {};

/** Keys such as `Mod+Shift+Z`, where Mod is ⌘ or Ctrl. */
export function Kbd({ children }: { children: string }) {
  const names = useSyncExternalStore(
    never,
    () => (/Mac|iPhone|iPad/.test(navigator.userAgent) ? appleNames : otherNames),
    () => otherNames,
  );
  return (
    <span className="inline-flex gap-0.5">
      {children.split(/\+(?=.)/).map((key) => (
        <kbd
          key={key}
          className="min-w-4.5 rounded-sm border bg-subtle px-1 text-center font-sans text-xs text-muted"
        >
          {names[key] ?? key}
        </kbd>
      ))}
    </span>
  );
}
