import { type ReactNode, useEffectEvent, useLayoutEffect, useRef } from "react";

const gap = 4;
const margin = 8;
const narrowest = 260;
/** With less room than this below the field, and more above, the popup opens upwards. */
const comfortable = 240;

function place(popup: HTMLElement, field: Element) {
  const { top, bottom, left, right, width } = field.getBoundingClientRect();
  const page = field.ownerDocument.documentElement;
  const { innerHeight, visualViewport } = field.ownerDocument.defaultView ?? window;
  // An on-screen keyboard shrinks only the visual viewport.
  const floor = visualViewport ? visualViewport.offsetTop + visualViewport.height : innerHeight;
  const upwards = floor - bottom < comfortable && top > floor - bottom;
  const wide = Math.min(Math.max(width, narrowest), page.clientWidth);
  const start = getComputedStyle(field).direction === "rtl" ? right - wide : left;
  Object.assign(popup.style, {
    width: `${wide}px`,
    left: `${Math.max(0, Math.min(start, page.clientWidth - wide))}px`,
    top: `${upwards ? top - gap : bottom + gap}px`,
    translate: upwards ? "0 -100%" : "",
    maxHeight: `${(upwards ? top : floor - bottom) - gap - margin}px`,
  });
}

interface Props {
  /** The user went elsewhere, or the field was scrolled out of sight. */
  onLeave: () => void;
  onEscape: () => void;
  children: ReactNode;
}

/**
 * A popup that is anchored to its previous sibling. It is shown in the top layer, where no dialog or
 * scrolling box clips it.
 */
export function Popup({ onLeave, onEscape, children }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const leave = useEffectEvent(onLeave);
  const escape = useEffectEvent(onEscape);
  useLayoutEffect(() => {
    const popup = element.current;
    const field = popup?.previousElementSibling;
    const view = field?.ownerDocument.defaultView;
    if (!popup || !field || !view) return;

    // The popup is placed again on every frame. Scrolling, resizing and a dialog's opening animation all move the
    // field, and no single event reports them all.
    let frame = 0;
    const follow = () => {
      place(popup, field);
      frame = view.requestAnimationFrame(follow);
    };
    follow();
    popup.showPopover();

    let seen = false;
    const visibility = new IntersectionObserver((entries) => {
      for (const { isIntersecting } of entries) {
        if (seen && !isIntersecting) leave();
        seen ||= isIntersecting;
      }
    });
    visibility.observe(field);

    const listening = new AbortController();
    const first = { capture: true, signal: listening.signal };
    // Escape is stopped in the capture phase, before any other listener, so that a dialog around the field stays open.
    view.addEventListener(
      "keydown",
      (event) => {
        if (event.key !== "Escape" || event.isComposing) return;
        event.preventDefault();
        event.stopImmediatePropagation();
        escape();
      },
      first,
    );
    view.addEventListener(
      "pointerdown",
      (event) => {
        if (!event.composedPath().some((target) => target === popup || target === field)) leave();
      },
      first,
    );

    return () => {
      view.cancelAnimationFrame(frame);
      visibility.disconnect();
      listening.abort();
    };
  }, []);

  // Default actions are prevented so that the focus stays in the field, and so that a label around the widget does
  // not treat a click in the popup as a click on itself.
  return (
    <div
      ref={element}
      part="popup"
      popover="manual"
      onMouseDown={(event) => event.preventDefault()}
      onClick={(event) => event.preventDefault()}
    >
      {children}
    </div>
  );
}
