"use client";

import { useRef } from "react";
import { cx } from "./cx";

interface Props {
  label: string;
  /** The edge of the positioned parent that it lies on. */
  edge: "left" | "right";
  width: number;
  least: number;
  most: number;
  /** Undefined asks for the usual width. */
  onChange: (width: number | undefined) => void;
}

const step = 16;

/** An edge that sets its parent's width: by dragging, or with the arrow keys. A double click resets it. */
export function Resizer({ label, edge, width, least, most, onChange }: Props) {
  const grabbed = useRef({ x: 0, width });
  const sign = edge === "right" ? 1 : -1;
  const resize = (to: number) => onChange(Math.round(Math.max(least, Math.min(most, to))));
  return (
    <div
      role="separator"
      aria-label={label}
      aria-orientation="vertical"
      aria-valuenow={width}
      aria-valuemin={least}
      aria-valuemax={most}
      tabIndex={0}
      onPointerDown={(event) => {
        grabbed.current = { x: event.clientX, width };
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={({ currentTarget, pointerId, clientX }) => {
        if (currentTarget.hasPointerCapture(pointerId))
          resize(grabbed.current.width + sign * (clientX - grabbed.current.x));
      }}
      onMouseDown={(event) => event.preventDefault()}
      onDoubleClick={() => onChange(undefined)}
      onKeyDown={(event) => {
        const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
        if (!direction) return;
        event.preventDefault();
        resize(width + sign * direction * step);
      }}
      className={cx(
        "absolute inset-y-0 z-20 w-2 cursor-col-resize touch-none border-accent outline-none hover:border-accent focus-visible:bg-accent pointer-coarse:w-4",
        edge === "right" ? "right-0 hover:border-r-2" : "-left-px hover:border-l-2",
      )}
    />
  );
}
