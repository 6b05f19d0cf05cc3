import { type ReactNode, useId } from "react";

interface Props {
  icon: ReactNode;
  title: string;
  description: string;
  children?: ReactNode;
}

/** What must be answered or weighed before importing. It stands out from warnings, which only inform. */
export function Callout({ icon, title, description, children }: Props) {
  const id = useId();
  return (
    <section aria-labelledby={id} className="overflow-hidden rounded-lg border border-warning/60">
      <div role="alert" className="flex gap-2 bg-warning-soft px-3 py-2.5">
        <span className="mt-1 text-warning">{icon}</span>
        <div className="min-w-0 wrap-anywhere">
          <h3 id={id} className="text-base font-semibold">
            {title}
          </h3>
          <p>{description}</p>
        </div>
      </div>
      {children && <div className="p-3">{children}</div>}
    </section>
  );
}
