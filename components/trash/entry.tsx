import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { cx, Time } from "@/components/ui";
import type { TrashedCategory, TrashEntry } from "@/lib/model/answers";
import { counted } from "@/lib/model/text";
import { TrashedBranch } from "./branch";

interface Props {
  slug: string;
  entry: TrashEntry;
  /** The way down to a category of this branch that is to be shown, or an empty list. */
  trail: TrashedCategory[];
  actions: ReactNode;
}

/** One deleted branch, which can be opened. */
export function Entry({ slug, entry, trail, actions }: Props) {
  const [chosen, setChosen] = useState<boolean>();
  const open = chosen ?? trail.length > 0;
  return (
    <li className="flex flex-col gap-2 px-3.5 py-2.5">
      <div className="flex items-center gap-2">
        <div className="min-w-0 flex-1 wrap-anywhere">
          <button
            type="button"
            aria-expanded={open}
            className="flex min-h-6 w-full cursor-pointer items-start gap-1.5 rounded-xs py-0.5 text-left"
            onClick={() => setChosen(!open)}
          >
            <ChevronRight className={cx("mt-0.5 text-muted", open && "rotate-90")} />
            <span className="min-w-0">
              <bdi className="font-medium">{entry.name}</bdi>{" "}
              <span className="text-muted">{originOf(entry)}</span>
            </span>
          </button>
          <p className="pl-5.5 text-xs text-muted">
            {counted(entry.categories, "category", "categories")}, {counted(entry.items, "item")} ·{" "}
            {entry.actor.name} · <Time at={entry.at} />
          </p>
        </div>
        {actions}
      </div>
      {open && <TrashedBranch slug={slug} id={entry.id} trail={trail} />}
    </li>
  );
}

function originOf({ parent }: TrashEntry): string {
  if (!parent) return "from the top level";
  if (parent.name === null) return "from a category that was erased";
  return `from ${parent.name}${parent.gone ? ", which is gone" : ""}`;
}
