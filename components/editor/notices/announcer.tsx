import { useState } from "react";
import { useView } from "../store/use-store";

/** Tells screen readers what a key has done. */
export function Announcer() {
  const announcement = useView((view) => view.announcement);
  // A screen reader repeats the same words only if they are in a new element, so each announcement gets a new key.
  const [last, setLast] = useState({ announcement, count: 0 });
  if (last.announcement !== announcement) setLast({ announcement, count: last.count + 1 });
  return (
    <div aria-live="polite" aria-atomic className="sr-only">
      <p key={last.count}>{announcement?.text}</p>
    </div>
  );
}
