import { Feedback, PointerActivationConstraints, PointerSensor } from "@dnd-kit/dom";
import { DragDropProvider, useDraggable } from "@dnd-kit/react";
import { type RefObject, useEffect, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { announce, describe } from "../actions/changes";
import { anyRow, rowIdAt, selectUnlessSelected } from "../actions/pointer";
import type { Drop } from "../model/drop-geometry";
import { nameOf } from "../model/outline";
import { useStore } from "../store/use-store";
import { Drag, type Point } from "./drag";
import { nameStart } from "./metrics";

// The plugins leave out dnd-kit's automatic scrolling, which is slow, and its keyboard dragging, which moves by pixels.
// They also leave out its cursor and its ban on selecting text, whose style sheets make the browser restyle the whole
// page at both ends of a drag.
const plugins = [Feedback];

/** The row that was last pressed. By the time that the press has become a drag, the pointer may be over another row. */
const pressed = { id: 0, byTouch: false };

const sensors = [
  PointerSensor.configure({
    activationConstraints: ({ pointerType }) => [
      pointerType === "touch"
        ? new PointerActivationConstraints.Delay({ value: 300, tolerance: 8 })
        : new PointerActivationConstraints.Distance({ value: 4 }),
    ],
    preventActivation({ target, pointerType }) {
      Object.assign(pressed, { id: rowIdAt(target) ?? 0, byTouch: pointerType === "touch" });
      const inTheWay = `button, [role=gridcell], ${anyRow}:has(input, textarea)`;
      return !pressed.id || (target instanceof Element && target.closest(inTheWay) !== null);
    },
  }),
];

interface Props {
  scroller: RefObject<HTMLElement | null>;
  rowHeight: number;
  headerHeight: number;
  onChange: (dragging: boolean) => void;
}

/** Drag and drop for the whole list: one draggable, whichever row is pressed, so that rows cost nothing to scroll. */
export function Dragging({ scroller, rowHeight, headerHeight, onChange }: Props) {
  const store = useStore();
  const drag = useRef<Drag>(null);
  const label = useRef<HTMLDivElement>(null);
  const [dragged, setDragged] = useState<string>();
  const [drop, setDrop] = useState<Drop | null>(null);
  useEffect(() => () => drag.current?.stop(), []);

  function start(origin: Point, event: Event | undefined) {
    if (!scroller.current) return;
    selectUnlessSelected(store, store.queue.realId(pressed.id));
    const pointer = event instanceof PointerEvent ? { x: event.clientX, y: event.clientY } : origin;
    const list = { scroller: scroller.current, rowHeight, headerHeight };
    drag.current = new Drag(
      store,
      list,
      pointer,
      setDrop,
      (at) => label.current && placeLabel(label.current, at),
    );
    setDragged(describe(store.view.outline, store.view.branches));
    onChange(true);
  }

  function end(cancelled: boolean) {
    drag.current?.stop();
    if (cancelled) announce(store, "Move cancelled");
    else drag.current?.release();
    drag.current = null;
    setDrop(null);
    setDragged(undefined);
    onChange(false);
    store.set({ focusOn: { part: "tree" } });
  }

  const target = drop && (drop.parentId === null ? "top level" : nameOf(store.view.outline, drop.parentId));
  return (
    <DragDropProvider
      plugins={plugins}
      sensors={sensors}
      onDragStart={({ operation, nativeEvent }) => start(operation.position.initial, nativeEvent)}
      onDragEnd={({ canceled }) => end(canceled)}
    >
      {drop && <DropMark mark={drop.mark} rowHeight={rowHeight} />}
      {createPortal(
        <>
          <Grip handle={scroller} />
          {dragged && (
            <div
              ref={label}
              aria-hidden
              data-drag-label
              className="pointer-events-none fixed -top-16 left-0 z-50 flex w-max max-w-[min(20rem,100vw-1rem)] gap-1.5 rounded-md border bg-raised px-2 py-1 text-ink shadow-popup"
            >
              <span className="truncate font-medium">{dragged}</span>
              {target && <span className="truncate text-muted">→ {target}</span>}
            </div>
          )}
        </>,
        document.body,
      )}
    </DragDropProvider>
  );
}

/** Puts the label near the pointer: clear of the drop line and of a finger, and inside the window. */
function placeLabel(label: HTMLElement, { x, y }: Point): void {
  const within = (at: number, room: number) => Math.max(8, Math.min(at, room - 8));
  const { clientWidth, clientHeight } = document.documentElement;
  label.style.left = `${within(x + 14, clientWidth - label.offsetWidth)}px`;
  label.style.top = `${within(y + (pressed.byTouch ? -64 : 16), clientHeight - label.offsetHeight)}px`;
}

/** The element that dnd-kit drags: a single pixel, which nobody sees. */
function Grip({ handle }: { handle: RefObject<HTMLElement | null> }) {
  const { ref, handleRef } = useDraggable({ id: "rows" });
  useEffect(() => handleRef(handle.current), [handleRef, handle]);
  return <div ref={ref} className="pointer-events-none fixed top-0 left-0 size-px" />;
}

export function DropMark({ mark, rowHeight }: { mark: Drop["mark"]; rowHeight: number }) {
  if ("inside" in mark)
    return (
      <div
        data-drop="inside"
        className="pointer-events-none absolute inset-x-1 z-10 rounded-md border-2 border-accent bg-accent/10"
        style={{ top: mark.inside * rowHeight, height: rowHeight }}
      />
    );
  return (
    <div
      data-drop="line"
      className="pointer-events-none absolute right-2 z-10 rounded-full border-t-2 border-accent before:absolute before:-top-1.25 before:-left-2 before:size-2 before:rounded-full before:border-2 before:border-accent before:bg-surface"
      style={{ top: Math.max(0, mark.gap * rowHeight - 1), left: nameStart(mark.depth) }}
    />
  );
}
