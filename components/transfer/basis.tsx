import type { ReactNode } from "react";

interface Props {
  icon: ReactNode;
  actions: ReactNode;
  children: ReactNode;
}

/** Says what the preview rests on, such as a saved reading, with the ways to take that back. */
export function Basis({ icon, actions, children }: Props) {
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1.5 rounded-md border py-1.5 pr-1.5 pl-3">
      <div className="flex min-w-0 flex-1 basis-52 gap-2">
        <span className="mt-0.5 text-muted">{icon}</span>
        <p className="min-w-0 wrap-anywhere">{children}</p>
      </div>
      <div className="ml-auto flex gap-1.5">{actions}</div>
    </div>
  );
}
