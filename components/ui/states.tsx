import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { cx } from "./cx";

/** It starts to turn after a moment. Most waits are over by then, and drawing the turns would only prolong them. */
export const Spinner = ({ className }: { className?: string }) => (
  <LoaderCircle className={cx("[animation-delay:200ms]! motion-safe:animate-spin", className)} />
);

export const Skeleton = ({ className = "h-3 w-32" }: { className?: string }) => (
  <span aria-hidden className={cx("block rounded-sm bg-hover motion-safe:animate-pulse", className)} />
);

const widths = ["w-2/5", "w-3/5", "w-1/3", "w-1/2"];

/** Stands in for a list that is on its way. */
export function Loading({ label = "Loading", rows = 4 }: { label?: string; rows?: number }) {
  return (
    <div role="status" className="flex flex-col gap-5 py-4">
      <span className="sr-only">{label}</span>
      {Array.from({ length: rows }, (_, row) => (
        <Skeleton key={row} className={cx("h-3", widths[row % widths.length])} />
      ))}
    </div>
  );
}

interface EmptyProps {
  icon?: ReactNode;
  title: string;
  /** The title's element. Use `h1` where the empty state is all that a page shows. */
  as?: "p" | "h1";
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({ icon, title, as: Title = "p", action, children }: EmptyProps) {
  return (
    <div className="m-auto flex max-w-sm flex-col items-center px-6 py-12 text-center wrap-anywhere">
      {icon && (
        <div className="mb-3 grid size-10 place-items-center rounded-lg border bg-subtle text-muted [&>svg]:size-5">
          {icon}
        </div>
      )}
      <Title className="text-base font-medium">{title}</Title>
      {children && <div className="mt-1 text-muted">{children}</div>}
      {action && <div className="mt-4 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}
