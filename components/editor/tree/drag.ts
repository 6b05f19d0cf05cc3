import { move } from "../actions/changes";
import { setOpen } from "../actions/folding";
import { type Drop, dropAt, scrollSpeed } from "../model/drop-geometry";
import type { Store } from "../store/store";
import { indent, nameStart } from "./metrics";

export interface Point {
  x: number;
  y: number;
}

const restToOpen = 600;
/** Scrolling speeds up over this many milliseconds, so that a row at the edge can still be aimed at. */
const runUp = 700;

/** One drag, from start to release. Each frame it scrolls, opens what the pointer rests on, and finds the drop. */
export class Drag {
  readonly #ids: number[];
  readonly #listening = new AbortController();
  #frame = 0;
  #lastTime = performance.now();
  #atEdgeFor = 0;
  #resting = { on: "", since: 0 };

  constructor(
    private readonly store: Store,
    private readonly list: { scroller: HTMLElement; rowHeight: number; headerHeight: number },
    private pointer: Point,
    private readonly onDrop: (drop: Drop | null) => void,
    private readonly onPointer: (pointer: Point) => void,
  ) {
    this.#ids = store.view.branches;
    const track = ({ clientX: x, clientY: y, isPrimary }: PointerEvent) =>
      isPrimary && (this.pointer = { x, y });
    for (const type of ["pointermove", "pointerup"] as const)
      addEventListener(type, track, { capture: true, signal: this.#listening.signal });
    this.#frame = requestAnimationFrame(this.#onFrame);
    // dnd-kit has the body capture the pointer, so the body's cursor is the one that shows.
    document.body.style.cursor = "grabbing";
  }

  stop(): void {
    document.body.style.cursor = "";
    this.#listening.abort();
    cancelAnimationFrame(this.#frame);
  }

  release(): void {
    const drop = this.#drop();
    if (drop) move(this.store, this.#realIds(), drop.placement, { stay: true });
  }

  readonly #onFrame = () => {
    const now = performance.now();
    const elapsed = Math.min(now - this.#lastTime, 100);
    this.#lastTime = now;

    this.onPointer(this.pointer);
    const { scroller } = this.list;
    const { top, bottom, left, right } = this.#rowArea();
    const { x, y } = this.pointer;
    const speed = x < left || x > right ? 0 : scrollSpeed(y, top, bottom);
    this.#atEdgeFor = speed ? this.#atEdgeFor + elapsed : 0;
    if (speed)
      scroller.scrollTop += Math.round((speed * Math.min(1, this.#atEdgeFor / runUp) ** 2 * elapsed) / 1_000);

    const drop = this.#drop();
    const on = JSON.stringify(drop);
    if (on !== this.#resting.on) {
      this.#resting = { on, since: now };
      this.onDrop(drop);
    } else if (drop?.parentId && "inside" in drop.mark && now - this.#resting.since > restToOpen) {
      if (this.store.view.outline.children(drop.parentId).length) setOpen(this.store, [drop.parentId], true);
    }
    this.#frame = requestAnimationFrame(this.#onFrame);
  };

  #rowArea() {
    const { top, bottom, left, right } = this.list.scroller.getBoundingClientRect();
    return { top: top + this.list.headerHeight, bottom, left, right };
  }

  #realIds(): number[] {
    return this.#ids.map(this.store.queue.realId);
  }

  #drop(): Drop | null {
    const { scroller, rowHeight } = this.list;
    const { top, bottom, left, right } = this.#rowArea();
    const { x, y } = this.pointer;
    if (x < left || x > right || y < top || y > bottom) return null;
    const { outline, rows, hits } = this.store.view;
    // The table's names stay in place while the rest scrolls sideways.
    const namesLeft =
      scroller.querySelector("[role=rowheader]")?.getBoundingClientRect().left ?? left - scroller.scrollLeft;
    const pointer = {
      row: (y - top + scroller.scrollTop) / rowHeight,
      level: (x - namesLeft - nameStart(0)) / indent,
    };
    return dropAt(pointer, { outline, rows, dragged: new Set(this.#realIds()), insideOnly: hits !== null });
  }
}
