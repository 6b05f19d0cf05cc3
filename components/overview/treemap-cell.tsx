import { ArrowUpRight } from "lucide-react";
import { cx } from "@/components/ui";
import type { Measure } from "@/lib/model/sizes";
import { counted } from "@/lib/model/text";
import { useAddress } from "./address";
import { type Cell, headingHeight } from "./layout";
import { amount } from "./measure";
import { PageLink } from "./page-link";

interface Props {
  cell: Cell;
  by: Measure;
  /** The category that the whole picture shows. */
  zoomed: number | undefined;
  /** Whether Tab stops here. */
  current: boolean;
  onFocus: () => void;
}

// Each level lies on the one before, so the tints add up.
const tints = ["rounded-md bg-accent/8", "rounded-sm bg-accent/11", "rounded-xs bg-accent/13"];
const outlined = "rounded-sm border border-dashed border-accent/35";
const face = "absolute inset-0 flex overflow-hidden rounded-[inherit] px-1.5 text-xs";
const pressable = "-outline-offset-2 hover:bg-accent/12";

const lineHeight = 16;

export function TreemapCell({ cell, by, zoomed, current, onFocus }: Props) {
  const { zoomHref, editorHref } = useAddress();
  const { box, level, parent } = cell;
  const within = parent ? ` in ${parent.name}` : "";
  const tabIndex = current ? 0 : -1;

  if (cell.type === "own") {
    return (
      <li style={box} className={cx("absolute", outlined)}>
        <span className={cx(face, "py-1 text-ink/80")}>
          {counted(cell.count, "item")} here<span className="sr-only">{within}</span>
        </span>
      </li>
    );
  }
  if (cell.type === "more") {
    const label = `${cell.count.toLocaleString("en")} more`;
    return (
      <li style={box} onFocus={onFocus} className={cx("absolute", outlined)}>
        <PageLink
          href={zoomHref(parent?.id ?? zoomed, cell.skip)}
          aria-label={label + within}
          tabIndex={tabIndex}
          className={cx(face, pressable, "items-center justify-center text-center text-ink/80")}
        >
          {label}
        </PageLink>
      </li>
    );
  }

  const { branch, open } = cell;
  const inEditor = editorHref({ category: branch.id });
  const zooms = branch.childrenCount > 0;
  const label = `${branch.name}${within}, ${amount(branch.size, by)}`;
  const lines = open ? 1 : Math.floor((box.height - 8) / lineHeight);
  // By categories, every leaf would say 1.
  const showsSize = (zooms || by === "items") && (lines > 1 || box.width >= 110);
  return (
    <li style={box} onFocus={onFocus} className={cx("group absolute", tints[level])}>
      <PageLink
        href={zooms ? zoomHref(branch.id) : inEditor}
        aria-label={zooms ? label : `${label}. Open in the editor`}
        title={label}
        tabIndex={tabIndex}
        className={cx(
          face,
          pressable,
          "py-[5px]",
          lines > 1 ? "flex-col items-start" : "items-start gap-1.5",
        )}
      >
        <bdi
          style={lines > 1 ? { WebkitLineClamp: Math.min(showsSize ? lines - 1 : lines, 4) } : undefined}
          className={cx(
            "max-w-full",
            lines > 1 ? "line-clamp-1 text-ellipsis" : "truncate",
            level === 0 ? "font-semibold" : open && "font-medium",
          )}
        >
          {branch.name}
        </bdi>{" "}
        {showsSize && <span className="text-ink/75 tabular-nums">{branch.size.toLocaleString("en")}</span>}
      </PageLink>
      {zooms && (
        <PageLink
          href={inEditor}
          aria-label={`Open ${branch.name} in the editor`}
          title="Open in the editor"
          tabIndex={tabIndex}
          style={{ width: headingHeight - 2, height: headingHeight - 2 }}
          // A finger can't hover, and would hit this unseen. It zooms in, and uses the button above the picture.
          className="absolute top-px right-px grid place-items-center rounded-sm bg-raised text-muted opacity-0 shadow-control -outline-offset-2 group-hover:opacity-100 group-has-focus-visible:opacity-100 hover:text-ink pointer-coarse:pointer-events-none"
        >
          <ArrowUpRight className="size-3.5!" />
        </PageLink>
      )}
    </li>
  );
}
