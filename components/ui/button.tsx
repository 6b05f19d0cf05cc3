import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { cx } from "./cx";
import { Spinner } from "./states";
import { Tooltip } from "./tooltip";

const variants = {
  primary: "bg-accent text-on-accent shadow-control hover:bg-accent-hover",
  secondary: "border border-line-strong bg-raised text-ink shadow-control hover:bg-subtle",
  ghost:
    "text-muted hover:bg-hover hover:text-ink aria-expanded:bg-hover aria-pressed:bg-accent-soft aria-pressed:text-accent",
  danger: "bg-danger text-surface shadow-control hover:bg-danger/90",
};
const base =
  "inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md text-sm font-medium whitespace-nowrap select-none disabled:pointer-events-none disabled:opacity-50";

interface Look {
  variant?: keyof typeof variants;
  size?: "sm" | "md";
  className?: string;
}

export const buttonClass = ({ variant = "secondary", size = "md", className }: Look = {}) =>
  cx(base, variants[variant], size === "sm" ? "h-7 px-2" : "h-8 px-3", className);

interface ButtonProps extends ComponentProps<"button">, Look {
  icon?: ReactNode;
  /** Shows a spinner and ignores clicks, but keeps the focus. */
  busy?: boolean;
}

export function Button({ variant, size, className, icon, busy, onClick, children, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      className={buttonClass({ variant, size, className })}
      {...rest}
    >
      {busy ? <Spinner /> : icon}
      {children}
    </button>
  );
}

type LinkButtonProps = ComponentProps<typeof Link> & Look & { icon?: ReactNode };

export function LinkButton({ variant, size, className, icon, children, ...rest }: LinkButtonProps) {
  return (
    <Link prefetch={false} className={buttonClass({ variant, size, className })} {...rest}>
      {icon}
      {children}
    </Link>
  );
}

interface IconButtonProps extends Omit<ComponentProps<"button">, "children">, Look {
  /** The button's accessible name and its tooltip. */
  label: string;
  icon: ReactNode;
  shortcut?: string;
}

export function IconButton(props: IconButtonProps) {
  const { label, icon, shortcut, variant = "ghost", size = "md", className, ...rest } = props;
  return (
    <Tooltip label={label} shortcut={shortcut}>
      <button
        type="button"
        aria-label={label}
        className={cx(base, variants[variant], size === "sm" ? "size-6" : "size-8", className)}
        {...rest}
      >
        {icon}
      </button>
    </Tooltip>
  );
}
