import { PageLink } from "./page-link";

interface Props {
  label: string;
  options: { label: string; href: string; chosen: boolean }[];
}

/** A choice between a few addresses of the page. */
export function Segments({ label, options }: Props) {
  return (
    <div role="group" aria-label={label} className="flex h-7 shrink-0 rounded-md bg-hover p-0.5">
      {options.map(({ label, href, chosen }) => (
        <PageLink
          key={label}
          href={href}
          aria-current={chosen || undefined}
          className="flex items-center rounded-sm px-2 text-xs font-medium text-muted hover:text-ink aria-[current]:bg-raised aria-[current]:text-ink aria-[current]:shadow-control aria-[current]:ring-1 aria-[current]:ring-line-strong"
        >
          {label}
        </PageLink>
      ))}
    </div>
  );
}
