import { ChevronRight } from "lucide-react";
import { useAddress } from "./address";
import { amount, type Measured } from "./measure";
import { PageLink } from "./page-link";

/** The way from the whole tree down to what is zoomed into. */
export function Trail({ measured }: { measured?: Measured }) {
  const { zoomHref } = useAddress();
  const steps = [{ id: undefined, name: "Whole tree" }, ...(measured?.sizes.line ?? [])];
  const current = measured?.skip
    ? `After the ${measured.skip.toLocaleString("en")} largest`
    : steps.pop()?.name;

  return (
    <nav aria-label="Zoom" className="min-w-0 flex-1 basis-72">
      <ol className="flex min-h-7 flex-wrap items-center gap-x-1">
        {steps.map(({ id, name }) => (
          <li key={id ?? 0} className="flex min-w-0 items-center gap-1 text-muted">
            <PageLink
              href={zoomHref(id)}
              dir="auto"
              className="max-w-48 truncate rounded-xs py-0.5 hover:text-ink"
            >
              {name}
            </PageLink>
            <ChevronRight className="size-3.5!" />
          </li>
        ))}
        <li className="flex min-w-0 items-baseline">
          <span aria-current="location" className="flex min-w-0 gap-2">
            <bdi className="truncate font-semibold">{current}</bdi>{" "}
            {measured && !measured.skip && (
              <span className="shrink-0 text-muted">{amount(measured.sizes.size, measured.by)}</span>
            )}
          </span>
        </li>
      </ol>
    </nav>
  );
}
