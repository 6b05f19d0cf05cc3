import { type KeyboardEvent, useId, useLayoutEffect, useMemo, useRef, useState } from "react";
import { type Cell, layOut } from "./layout";
import type { Measured } from "./measure";
import { TreemapCell } from "./treemap-cell";

const keyOf = (cell: Cell) => `${cell.type} ${cell.type === "branch" ? cell.branch.id : cell.parent?.id}`;

/** The cell that a key leads to from the one at `index`. */
function cellAfter(key: string, cells: Cell[], index: number): Cell | undefined {
  const [before, after] = [cells.slice(0, index), cells.slice(index + 1)];
  return {
    ArrowRight: after[0],
    ArrowLeft: before.at(-1),
    ArrowDown: after.find(({ level }) => level === 0),
    ArrowUp: before.findLast(({ level }) => level === 0),
    Home: cells[0],
    End: cells.at(-1),
  }[key];
}

/** The picture. Tab stops at one of its cells, and the arrow keys reach the others. */
export function Treemap({ sizes, by, skip }: Measured) {
  const frame = useRef<HTMLUListElement>(null);
  const hint = useId();
  const [room, setRoom] = useState<{ width: number; height: number }>();
  const [focused, setFocused] = useState<string>();

  useLayoutEffect(() => {
    const element = frame.current;
    if (!element) return;
    const measure = () => setRoom({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  const cells = useMemo(
    () => (room ? layOut(sizes, { ...room, skip, items: by === "items" }) : []),
    [sizes, room, skip, by],
  );
  const zoomed = sizes.line.at(-1)?.id;
  const links = cells.filter(({ type }) => type !== "own");
  const current = links.find((cell) => keyOf(cell) === focused) ?? links[0];

  function move(event: KeyboardEvent) {
    if (!current || event.altKey || event.ctrlKey || event.metaKey) return;
    const target = cellAfter(event.key, links, links.indexOf(current));
    if (target || event.key.startsWith("Arrow")) event.preventDefault();
    if (target) frame.current?.children[cells.indexOf(target)]?.querySelector("a")?.focus();
  }

  return (
    <>
      <ul
        ref={frame}
        aria-label="Treemap"
        aria-describedby={hint}
        onKeyDown={move}
        className="relative size-full"
      >
        {cells.map((cell) => (
          <TreemapCell
            key={keyOf(cell)}
            cell={cell}
            by={by}
            zoomed={zoomed}
            current={cell === current}
            onFocus={() => setFocused(keyOf(cell))}
          />
        ))}
      </ul>
      <p id={hint} hidden>
        Left and Right go through all cells, and Up and Down through the outermost. Enter zooms in.
      </p>
    </>
  );
}
