type StorageName = "localStorage" | "sessionStorage";

// Storage may be full or switched off. The editor then works on, and only remembers less.

/** A list that `keep` stored, or an empty one. */
export function recall<Item>(shelf: StorageName, key: string): Item[] {
  try {
    const kept: unknown = JSON.parse(window[shelf].getItem(`espalier:${key}`) ?? "[]");
    return Array.isArray(kept) ? (kept as Item[]) : [];
  } catch {
    return [];
  }
}

export function keep(shelf: StorageName, key: string, items: readonly unknown[]): void {
  try {
    // The old list is removed first, so that it doesn't stay behind when the new one doesn't fit.
    window[shelf].removeItem(`espalier:${key}`);
    if (items.length) window[shelf].setItem(`espalier:${key}`, JSON.stringify(items));
  } catch {
    return;
  }
}
