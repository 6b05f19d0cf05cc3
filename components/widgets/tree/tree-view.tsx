import {
  type CSSProperties,
  type HTMLAttributes,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { Icon } from "../frame/icon";
import type { Say } from "../texts";
import type { Row } from "./rows";
import type { Tree } from "./use-tree";

export interface RowContent {
  name: string;
  /** Shown under the name. */
  detail?: string;
  /** Before the name. */
  mark?: ReactNode;
  selected?: boolean;
  checked?: boolean | "mixed";
  disabled?: boolean;
}

interface Props extends HTMLAttributes<HTMLDivElement> {
  tree: Tree;
  say: Say;
  describe: (row: Row) => RowContent;
  onPick: (row: Row) => void;
}

const overscan = 6;

const variables = (values: Record<string, number>) => values as CSSProperties;

/** Draws the rows in view, and the active one. */
export function TreeView({ tree, say, describe, onPick, ...attributes }: Props) {
  const { rows, index, active, search } = tree;
  const scroller = useRef<HTMLDivElement>(null);
  // The range of rows in view, or null until it is measured. No rows are drawn before that, because they are placed
  // by style attributes, which a strict content security policy refuses in the server's HTML.
  const [inView, setInView] = useState<[from: number, to: number] | null>(null);
  /**
   * Whether to keep the active row in view while rows are loaded above it. This ends when the user
   * scrolls it out of view.
   */
  const following = useRef(true);

  const rowHeight = () => scroller.current?.querySelector<HTMLElement>("[role=treeitem]")?.offsetHeight || 32;
  function measure() {
    if (!scroller.current) return;
    const { scrollTop, clientHeight } = scroller.current;
    const from = Math.max(0, Math.floor(scrollTop / rowHeight()) - overscan);
    const to = Math.ceil((scrollTop + clientHeight) / rowHeight()) + overscan;
    setInView((before) => (before?.[0] === from && before[1] === to ? before : [from, to]));
  }

  useLayoutEffect(() => {
    following.current = true;
  }, [active?.key, search]);
  useLayoutEffect(() => {
    const element = scroller.current;
    if (element && following.current) {
      const top = index * rowHeight();
      const lowest = top + rowHeight() - element.clientHeight;
      const far = element.scrollTop < lowest - element.clientHeight / 2;
      element.scrollTop = Math.min(top, Math.max(element.scrollTop, far ? (top + lowest) / 2 : lowest));
    }
    measure();
  });
  useEffect(() => {
    const observer = new ResizeObserver(measure);
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  });
  useEffect(() => {
    const more = inView && rows.slice(...inView).find(({ rest }) => rest === "more");
    if (more) tree.loadMore(more);
  });

  const drawn = inView ? rows.slice(...inView).map((row, offset) => ({ row, at: inView[0] + offset })) : [];
  if (inView && active && index < inView[0]) drawn.unshift({ row: active, at: index });
  if (inView && active && index >= inView[1]) drawn.push({ row: active, at: index });

  return (
    <div
      {...attributes}
      ref={scroller}
      id={tree.id}
      role="tree"
      part="tree"
      style={inView ? variables({ "--_rows": rows.length }) : undefined}
      onScroll={() => {
        const element = scroller.current;
        const top = index * rowHeight() - (element?.scrollTop ?? 0);
        following.current = top >= -1 && top + rowHeight() <= (element?.clientHeight ?? 0) + 1;
        measure();
      }}
    >
      {drawn.map(({ row, at }) => {
        const content: RowContent = row.rest ? { name: say("loading"), disabled: true } : describe(row);
        const path = row.category && [...row.category.ancestors, row.category].map(({ name }) => name);
        const synonym = search && row.category?.matchedSynonym;
        const notes = [synonym && "synonym", content.detail && "path"].filter(Boolean);
        return (
          <div
            key={row.key}
            id={tree.rowId(row)}
            role="treeitem"
            part="row"
            aria-label={content.name}
            aria-describedby={notes.map((note) => `${tree.rowId(row)}-${note}`).join(" ") || undefined}
            aria-level={row.level}
            aria-posinset={row.position}
            aria-setsize={row.size}
            aria-expanded={row.open}
            aria-selected={content.selected}
            aria-checked={content.checked}
            aria-disabled={content.disabled || undefined}
            data-active={row === active && !row.rest ? "" : undefined}
            data-path={path?.join(" > ")}
            style={variables({ "--_index": at, "--_level": row.level - 1 })}
            onClick={() => {
              if (row.rest) return;
              tree.activate(row);
              onPick(row);
            }}
          >
            <span
              part="toggle"
              onClick={(event) => {
                if (row.open === undefined) return;
                event.preventDefault();
                event.stopPropagation();
                tree.setOpen(row, !row.open);
              }}
            >
              {row.open !== undefined && <Icon name="chevron" />}
            </span>
            {content.mark}
            <span part="text" title={content.detail ? `${content.detail} › ${content.name}` : content.name}>
              <bdi part="name">{content.name}</bdi>
              {content.detail && (
                <bdi part="path" id={`${tree.rowId(row)}-path`}>
                  {content.detail}
                </bdi>
              )}
            </span>
            {synonym && (
              <bdi part="synonym" id={`${tree.rowId(row)}-synonym`}>
                {say("synonym", { synonym })}
              </bdi>
            )}
            {content.selected && <Icon name="check" />}
          </div>
        );
      })}
    </div>
  );
}

/** Says why there are no rows, and tells a screen reader how many a search found. */
export function TreeStatus({ tree, say, quiet }: { tree: Tree; say: Say; quiet: boolean }) {
  const { rows, search } = tree;
  const count = rows.filter((row) => row.category && !row.filtered).length;
  const nothing = search ? say("noMatches", { text: search }) : say("empty");
  const text = rows.length ? search && say("matches", { count }) : nothing;
  return (
    <div role="status" part={rows.length || quiet ? "unseen" : "empty"}>
      {!quiet && text}
    </div>
  );
}
