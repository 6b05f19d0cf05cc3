import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { cx } from "./cx";

const tones = {
  neutral: "bg-hover text-muted",
  accent: "bg-accent-soft text-accent",
  warning: "bg-warning-soft text-warning",
  danger: "bg-danger-soft text-danger",
};
type Tone = keyof typeof tones;

export function Badge({ tone = "neutral", className, ...rest }: ComponentProps<"span"> & { tone?: Tone }) {
  return (
    <span
      className={cx(
        "inline-flex h-5 shrink-0 items-center gap-1 rounded-sm px-1.5 text-xs font-medium whitespace-nowrap [&>svg]:size-3",
        tones[tone],
        className,
      )}
      {...rest}
    />
  );
}

const icons = { neutral: Info, accent: Info, warning: TriangleAlert, danger: CircleAlert };

/** A message within a page or form. Warnings and errors are announced. */
export function Notice(props: { tone?: Tone; action?: ReactNode; className?: string; children: ReactNode }) {
  const { tone = "neutral", action, className, children } = props;
  const Icon = icons[tone];
  return (
    <div
      role={tone === "danger" || tone === "warning" ? "alert" : undefined}
      className={cx("flex items-start gap-2 rounded-md px-3 py-2", tones[tone], className)}
    >
      <Icon className="mt-0.5" />
      <div className="min-w-0 flex-1 wrap-anywhere">{children}</div>
      {action && <div className="-my-1 flex shrink-0 gap-1.5">{action}</div>}
    </div>
  );
}
