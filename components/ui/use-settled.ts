"use client";

import { useEffect, useState } from "react";

/**
 * Debounces a value: it is returned once it has stayed the same for a moment, so that holding a key down
 * sends only one request.
 */
export function useSettled<T>(value: T, milliseconds = 150): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), milliseconds);
    return () => clearTimeout(timer);
  }, [value, milliseconds]);
  return settled;
}
