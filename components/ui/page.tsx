import { type ComponentProps, type ReactNode, useId } from "react";
import { cx } from "./cx";

interface Props {
  title: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

const widths = { narrow: "max-w-3xl", normal: "max-w-4xl", wide: "max-w-6xl" };

export function Page({
  title,
  description,
  actions,
  width = "normal",
  children,
}: Props & { width?: keyof typeof widths }) {
  return (
    <div className={cx("mx-auto flex w-full flex-col gap-6 px-4 pt-6 pb-20 sm:px-8 sm:pt-9", widths[width])}>
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
        <div className="min-w-0 flex-1 basis-56 wrap-anywhere">
          <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
          {description && <p className="mt-0.5 text-muted">{description}</p>}
        </div>
        {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

export function Section({ title, description, actions, children }: Props) {
  const id = useId();
  return (
    <section aria-labelledby={id} className="flex min-w-0 flex-col gap-4 border-t pt-6">
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
        <div className="min-w-0 flex-1 basis-56 wrap-anywhere">
          <h2 id={id} className="text-base font-semibold">
            {title}
          </h2>
          {description && <p className="text-muted">{description}</p>}
        </div>
        {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

/** A styled table. Its children are plain `thead`, `tbody`, `th` and `td` elements. */
export function Table({ label, className, ...rest }: ComponentProps<"table"> & { label: string }) {
  return (
    <div role="group" aria-label={label} tabIndex={0} className="relative overflow-x-auto rounded-lg border">
      <table aria-label={label} className={cx("data-table", className)} {...rest} />
    </div>
  );
}
