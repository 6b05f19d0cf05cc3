"use client";

import { ChevronDown } from "lucide-react";
import { type ComponentProps, createContext, type ReactNode, use, useId } from "react";
import { cx } from "./cx";

interface Wiring {
  id?: string;
  "aria-describedby"?: string;
  "aria-invalid"?: true;
}
const FieldContext = createContext<Wiring>({});

interface FieldProps {
  label: ReactNode;
  hint?: ReactNode;
  error?: ReactNode;
  /** Shown at the end of the label's line. */
  aside?: ReactNode;
  className?: string;
  /**
   * An `Input`, `Textarea` or `Select` gets its id and ARIA attributes from context. For any other control, pass a
   * function, which is given those attributes.
   */
  children: ReactNode | ((wiring: Wiring) => ReactNode);
}

export function Field({ label, hint, error, aside, className, children }: FieldProps) {
  const id = useId();
  const note = `${id}-note`;
  const wiring: Wiring = {
    id,
    "aria-describedby": error || hint ? note : undefined,
    "aria-invalid": error ? true : undefined,
  };
  return (
    <div className={cx("flex min-w-0 flex-col gap-1", className)}>
      <div className="flex min-h-5 items-center justify-between gap-2">
        <label htmlFor={id} className="min-w-0 text-xs font-medium wrap-anywhere">
          {label}
        </label>
        {aside}
      </div>
      <FieldContext value={wiring}>
        {typeof children === "function" ? children(wiring) : children}
      </FieldContext>
      {(error || hint) && (
        <div
          key={error ? "error" : "hint"}
          id={note}
          role={error ? "alert" : undefined}
          className={cx("text-xs wrap-anywhere", error ? "text-danger" : "text-muted")}
        >
          {error || hint}
        </div>
      )}
    </div>
  );
}

// iOS zooms in on a control whose text is under 16 px.
const control =
  "w-full min-w-0 rounded-md border border-line-strong bg-surface px-2.5 text-sm text-ink shadow-control -outline-offset-1 disabled:bg-subtle disabled:text-muted aria-invalid:border-danger aria-invalid:outline-danger pointer-coarse:text-lg [&[readonly]]:bg-subtle";

export function Input({ className, icon, ...rest }: ComponentProps<"input"> & { icon?: ReactNode }) {
  const wiring = use(FieldContext);
  if (!icon) return <input {...wiring} className={cx(control, "h-8", className)} {...rest} />;
  return (
    <span className={cx("relative flex min-w-0 items-center", className)}>
      <span className="pointer-events-none absolute left-2.5 text-muted">{icon}</span>
      <input {...wiring} className={cx(control, "h-8 pl-8")} {...rest} />
    </span>
  );
}

export function Textarea({ className, ...rest }: ComponentProps<"textarea">) {
  return <textarea rows={3} {...use(FieldContext)} className={cx(control, "py-1.5", className)} {...rest} />;
}

export function Select({ className, ...rest }: ComponentProps<"select">) {
  return (
    <span className={cx("relative flex min-w-0 items-center", className)}>
      <select {...use(FieldContext)} className={cx(control, "h-8 appearance-none truncate pr-7")} {...rest} />
      <ChevronDown className="pointer-events-none absolute right-2 size-3.5 text-muted" />
    </span>
  );
}
