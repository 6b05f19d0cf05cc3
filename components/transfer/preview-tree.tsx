import { useVirtualizer } from "@tanstack/react-virtual";
import { ChevronRight } from "lucide-react";
import { type KeyboardEvent, useId, useMemo, useRef, useState } from "react";
import { Badge, cx } from "@/components/ui";
import type { PreviewRow } from "@/lib/model/import-report";
import { type Branch, closedAtFirst, linkRows, visibleRows } from "./preview-rows";

export const badges = {
  new: { tone: "accent", label: "New" },
  moved: { tone: "warning", label: "Moved" },
  changed: { tone: "neutral", label: "Changed" },
  removed: { tone: "danger", label: "Removed" },
} as const;
const rowHeight = 30;

export function PreviewTree({ rows }: { rows: PreviewRow[] }) {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const all = useMemo(() => linkRows(rows), [rows]);
  const [closed, setClosed] = useState(() => closedAtFirst(all));
  const [active, setActive] = useState(0);
  const visible = useMemo(() => visibleRows(all, closed), [all, closed]);
  const list = useVirtualizer({
    count: visible.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 8,
    paddingStart: 4,
    paddingEnd: 4,
  });

  function toggle({ index }: Branch) {
    const next = new Set(closed);
    if (!next.delete(index)) next.add(index);
    setClosed(next);
    setActive(index);
  }

  function onKeyDown(event: KeyboardEvent) {
    const row = all[active];
    if (!row) return;
    const at = visible.indexOf(row);
    const isOpen = row.children.length > 0 && !closed.has(active);
    const targets: Record<string, Branch | undefined> = {
      ArrowDown: visible[at + 1],
      ArrowUp: visible[at - 1],
      Home: visible[0],
      End: visible.at(-1),
      ArrowRight: isOpen ? row.children[0] : row,
      ArrowLeft: isOpen ? row : row.parent,
    };
    if (!(event.key in targets)) return;
    event.preventDefault();
    const target = targets[event.key];
    if (!target) return;
    if (target === row && /Left|Right/.test(event.key)) toggle(row);
    setActive(target.index);
    list.scrollToIndex(visible.indexOf(target));
  }

  const shown = list
    .getVirtualItems()
    .flatMap(({ index, start }) => (visible[index] ? [{ row: visible[index], start }] : []));
  return (
    <div
      ref={scroller}
      role="tree"
      aria-label="Changes"
      aria-activedescendant={shown.some(({ row }) => row.index === active) ? `${id}-${active}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      className="group max-h-[28rem] overflow-auto rounded-lg border"
    >
      <div className="relative" style={{ height: list.getTotalSize() }}>
        {shown.map(({ row, start }) => (
          <div
            key={row.index}
            id={`${id}-${row.index}`}
            role="treeitem"
            aria-level={row.depth + 1}
            aria-posinset={row.position}
            aria-setsize={row.siblings.length}
            aria-expanded={row.children.length > 0 ? !closed.has(row.index) : undefined}
            aria-selected={row.index === active}
            onClick={() => toggle(row)}
            title={[row.name, row.detail].filter(Boolean).join(": ")}
            className="absolute inset-x-1 flex cursor-default items-center gap-1.5 rounded-md pr-1.5 whitespace-nowrap hover:bg-hover group-focus-visible:aria-selected:bg-hover"
            style={{ top: start, height: rowHeight, paddingLeft: `min(${4 + row.depth * 18}px, 45%)` }}
          >
            <ChevronRight
              className={cx(
                "size-3.5 text-muted",
                row.children.length === 0 && "invisible",
                !closed.has(row.index) && "rotate-90",
              )}
            />
            <span
              dir="auto"
              className={cx(
                "truncate",
                row.status === "same" && "text-muted",
                row.status === "removed" && "line-through",
              )}
            >
              {row.name}
            </span>
            <span className="min-w-0 flex-1 basis-0 truncate text-xs text-muted">
              {[row.detail, row.omitted && `${row.omitted.toLocaleString("en")} more inside`]
                .filter(Boolean)
                .join("; ")}
            </span>
            {row.edited && <Badge tone={badges.changed.tone}>{badges.changed.label}</Badge>}
            {row.status !== "same" && (
              <Badge tone={badges[row.status].tone}>{badges[row.status].label}</Badge>
            )}
          </div>
        ))}
      </div>
    </div>
  );
}
