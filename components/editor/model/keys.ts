export type Press = Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

/** Whether a press is the key written as `Mod+Shift+Z`. Mod is Ctrl or Cmd. */
export function matches(press: Press, keys: string): boolean {
  const parts = keys.split("+");
  const key = parts.at(-1) ?? "";
  if ((press.ctrlKey || press.metaKey) !== parts.includes("Mod")) return false;
  if (press.altKey !== parts.includes("Alt")) return false;
  // Whether a sign such as ? takes Shift depends on the keyboard.
  if (/^\W$/.test(key)) return press.key === key;
  if (press.shiftKey !== parts.includes("Shift")) return false;
  if (key === "Space") return press.key === " ";
  if (key.length > 1) return press.key === key;
  // On a Cyrillic or Greek layout, a shortcut is matched by the physical key that its Latin letter would be on.
  return /^[ -~]$/.test(press.key) ? press.key.toUpperCase() === key : press.code === `Key${key}`;
}
