import { ChevronDown } from "lucide-react";
import { type RefObject, useEffect, useState } from "react";
import { cx } from "@/components/ui";
import { openContextMenu } from "../actions/pointer";
import { select } from "../actions/reveal";
import { ancestorsOf, nameOf } from "../model/outline";
import { pinnedOver } from "../model/rows";
import { only } from "../model/selection";
import { useStore, useView } from "../store/use-store";
import { inset, mostPinned } from "./metrics";
import type { useItemDrop } from "./use-item-drop";

interface Props {
  scroller: RefObject<HTMLElement | null>;
  rowHeight: number;
  top: number;
  itemDrop: ReturnType<typeof useItemDrop>;
}

/** Keeps in view the ancestors that have been scrolled away. It lies outside the tree, so no row is there twice. */
export function Pinned({ scroller, rowHeight, top, itemDrop }: Props) {
  const store = useStore();
  const rows = useView((view) => view.rows);
  const outline = useView((view) => view.outline);
  const [seen, setSeen] = useState({ first: 0, most: 0, width: 0 });
  useEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const look = () => {
      const first = Math.floor(element.scrollTop / rowHeight);
      const most = element.scrollTop > 0 ? mostPinned(element, rowHeight) : 0;
      const now = { first, most, width: element.clientWidth };
      setSeen((before) => (JSON.stringify(before) === JSON.stringify(now) ? before : now));
    };
    const observer = new ResizeObserver(look);
    observer.observe(element);
    element.addEventListener("scroll", look);
    return () => {
      observer.disconnect();
      element.removeEventListener("scroll", look);
    };
  }, [scroller, rowHeight]);

  const ids = pinnedOver(outline, rows, seen.first, seen.most);
  if (ids.length === 0) return null;
  return (
    <nav
      aria-label="Ancestors of the rows in view"
      {...itemDrop.handlers}
      onContextMenu={(event) => openContextMenu(store, event)}
      onWheel={({ deltaY }) => scroller.current?.scrollBy({ top: deltaY })}
      className="absolute left-0 border-b bg-surface shadow-control"
      style={{ top, width: seen.width }}
    >
      {ids.map((id) => (
        // The left arrow key leads to the same ancestors.
        <button
          key={id}
          type="button"
          tabIndex={-1}
          data-pinned={id}
          onClick={() => {
            select(store, only([id]));
            store.set({ focusOn: { part: "tree" } });
          }}
          className={cx(
            "flex w-full items-center gap-1.25 pr-2 text-left hover:bg-hover",
            itemDrop.over === id && "bg-accent-soft",
          )}
          style={{ height: rowHeight, paddingLeft: inset(ancestorsOf(outline, id)?.length ?? 0) + 2 }}
        >
          <ChevronDown className="size-3.5 text-muted" />
          <bdi className="truncate">{nameOf(outline, id)}</bdi>
        </button>
      ))}
    </nav>
  );
}
