import { mostSavedReadings, type SavedReading } from "@/lib/model/reading-options";
import { storable } from "../containers/sheet";

/** The titles by which a file is recognised, within the limits of a saved reading. */
export const titlesToSave = (titles: readonly string[]) =>
  titles.slice(0, 200).map((title) => storable(title.slice(0, 100)));

/** Whether two files have nearly the same columns. A document lacks the keys that none of its records needs. */
export function areAlike(titles: readonly string[], others: readonly string[]): boolean {
  const all = new Set([...titles, ...others]);
  const shared = new Set(titles.filter((title) => others.includes(title)));
  return shared.size >= all.size * 0.8;
}

/** The readings with one more, which replaces that for the same columns, or else the oldest if they are too many. */
export function withReading(readings: SavedReading[], reading: SavedReading): SavedReading[] {
  const at = readings.findIndex(({ titles }) => areAlike(titles, reading.titles));
  return at < 0 ? [...readings, reading].slice(-mostSavedReadings) : readings.with(at, reading);
}
