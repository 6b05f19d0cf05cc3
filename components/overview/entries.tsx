import { Undo2, X } from "lucide-react";
import Link from "next/link";
import { Fragment, type MouseEvent, useState } from "react";
import { Button, cx, IconButton } from "@/components/ui";
import type { Entry, Result } from "./checks";

interface Props {
  result: Result;
  /** Dismisses an entry, or brings it back. */
  onToggle: (entry: Entry) => void;
  /** Called to take the focus when the last entry of a list goes. */
  onEmptied: () => void;
}

const atFirst = 3;
const atEachStep = 25;

/** The first entries of a check, and on request more of them and the dismissed ones. */
export function Entries({ result: { count, first, dismissed }, onToggle, onEmptied }: Props) {
  const [shown, setShown] = useState(atFirst);
  const [showsDismissed, setShowsDismissed] = useState(false);
  if (first.length + dismissed.length === 0) return null;

  function toggle(entry: Entry, event: MouseEvent) {
    const row = event.currentTarget.closest("li");
    const neighbour = (row?.nextElementSibling ?? row?.previousElementSibling)?.querySelector("button");
    if (neighbour) neighbour.focus();
    else onEmptied();
    onToggle(entry);
  }

  const list = (entries: Entry[], isDismissed: boolean) => (
    <ul aria-label={isDismissed ? "Dismissed" : "Found"}>
      {entries.map((entry) => (
        <li key={entry.key} className="flex items-center gap-1 rounded-md pr-1 hover:bg-hover">
          <Link
            href={entry.href}
            prefetch={false}
            className="flex min-w-0 flex-1 flex-wrap items-baseline gap-x-2 rounded-md px-2 py-1 text-muted -outline-offset-2 wrap-anywhere"
          >
            <span>
              {entry.ancestors.map((name, level) => (
                <Fragment key={level}>
                  <bdi>{name}</bdi>
                  {" › "}
                </Fragment>
              ))}
              <bdi className={cx(!isDismissed && "text-ink")}>{entry.name}</bdi>
            </span>{" "}
            {entry.note && <bdi className="text-xs">{entry.note}</bdi>}
          </Link>
          <IconButton
            size="sm"
            label={`${isDismissed ? "Bring back" : "Dismiss"} ${entry.name}`}
            icon={isDismissed ? <Undo2 /> : <X />}
            onClick={(event) => toggle(entry, event)}
          />
        </li>
      ))}
    </ul>
  );

  const hasMore = first.length > shown;
  return (
    <div className="-mt-1 pr-2 pb-2 pl-1.5 sm:pl-8">
      {first.length > 0 && list(first.slice(0, shown), false)}
      <div className="flex flex-wrap items-center *:text-xs">
        {first.length > atFirst && (
          <Button size="sm" variant="ghost" onClick={() => setShown(hasMore ? shown + atEachStep : atFirst)}>
            {hasMore ? "Show more" : "Show fewer"}
          </Button>
        )}
        {!hasMore && count > first.length && (
          <span className="px-2 text-muted">
            “Open all” shows the other {(count - first.length).toLocaleString("en")}.
          </span>
        )}
        {dismissed.length > 0 && (
          <Button
            size="sm"
            variant="ghost"
            aria-expanded={showsDismissed}
            onClick={() => setShowsDismissed(!showsDismissed)}
          >
            {dismissed.length} dismissed
          </Button>
        )}
      </div>
      {showsDismissed && dismissed.length > 0 && list(dismissed, true)}
    </div>
  );
}
