"use client";

import { useSyncExternalStore } from "react";

const minute = 60_000;
const relative = new Intl.RelativeTimeFormat("en", { numeric: "auto" });

function everyMinute(notify: () => void) {
  const timer = setInterval(notify, minute);
  return () => clearInterval(timer);
}

function since(date: Date): string {
  const minutes = Math.floor((Date.now() - date.getTime()) / minute);
  if (minutes < 1) return "just now";
  if (minutes < 60) return relative.format(-minutes, "minute");
  if (minutes < 24 * 60) return relative.format(-Math.floor(minutes / 60), "hour");
  return date.toLocaleString("en", { dateStyle: "medium", timeStyle: "short" });
}

/** A past moment, as "5 minutes ago" or a date. Only the browser knows the reader's time zone. */
export function Time({ at }: { at: string }) {
  const date = new Date(at);
  const text = useSyncExternalStore(
    everyMinute,
    () => since(date),
    () => null,
  );
  return (
    <time
      dateTime={at}
      title={text ? date.toLocaleString("en", { dateStyle: "full", timeStyle: "medium" }) : undefined}
    >
      {text ?? at.slice(0, 10)}
    </time>
  );
}
