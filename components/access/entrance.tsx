import type { ReactNode } from "react";
import { Logo } from "@/components/ui/logo";

interface Props {
  title: string;
  description?: ReactNode;
  children?: ReactNode;
  footnote?: ReactNode;
}

/** The frame of the pages that people see before they are signed in. */
export function Entrance({ title, description, children, footnote }: Props) {
  return (
    <main className="flex flex-1 flex-col items-center overflow-y-auto bg-subtle px-4 py-10 sm:pt-[14vh]">
      <div className="flex w-full max-w-sm flex-col gap-5">
        <div className="flex items-center justify-center gap-2 text-lg font-semibold tracking-tight">
          <Logo size={28} />
          Espalier
        </div>
        <div className="flex flex-col gap-5 rounded-xl border bg-surface p-6 shadow-control">
          <div className="wrap-anywhere">
            <h1 className="text-lg font-semibold tracking-tight">{title}</h1>
            {description && <p className="mt-1 text-muted">{description}</p>}
          </div>
          {children}
        </div>
        {footnote && <p className="px-2 text-center text-xs text-balance text-muted">{footnote}</p>}
      </div>
    </main>
  );
}

export const Code = ({ children }: { children: string }) => (
  <code className="rounded-sm bg-hover px-1 font-mono text-xs whitespace-nowrap text-ink">{children}</code>
);
