import type { Category, Page } from "@/lib/model/answers";
import { Refusal } from "@/lib/model/refusal";
import type { Described } from "./describe";
import { locate, type Position } from "./positions";
import type { View } from "./view";

export interface Paging {
  limit?: number;
  cursor?: string;
}

export const pageSize = 100;

export const encodeCursor = (numbers: number[]) => numbers.map((number) => number.toString(36)).join("-");

export function decodeCursor(cursor: string, maxima: readonly number[]): number[] {
  const numbers = cursor.split("-").map((digits) => Number.parseInt(digits, 36));
  const fits = maxima.every((max, index) => (numbers[index] ?? NaN) <= max);
  if (fits && numbers.length === maxima.length && encodeCursor(numbers) === cursor) return numbers;
  throw new Refusal("invalid", "A cursor is the `next` of the page before", "cursor");
}

/**
 * Makes a page of at most `limit` rows. Pass one row more than the limit, so that it can tell whether a next page
 * exists.
 */
export function cutPage(rows: Described[], limit: number): Page<Category> {
  const data = rows.slice(0, limit).flatMap(({ category, fits }) => (fits ? [category] : []));
  return pageFrom(
    data,
    rows.map(({ category, lft }) => ({ id: category.id, lft })),
  );
}

/**
 * Makes a page of `data`, which corresponds to the leading `rows`. The cursor holds the id and `lft` of the page's last
 * row and of the row after it.
 */
export function pageFrom<T>(data: T[], rows: { id: number; lft: number }[]): Page<T> {
  if (rows.length <= data.length) return { data };
  const sides = rows.slice(data.length - 1, data.length + 1);
  return { data, next: encodeCursor(sides.flatMap(({ id, lft }) => [id, lft])) };
}

const idAndBound = [2 ** 31 - 1, Number.MAX_SAFE_INTEGER];

/**
 * The left bound at which the page for a cursor starts. Between two requests, either of the cursor's two rows may have
 * been moved away, which changes its bounds, or a write nearby may have spread out the bounds of both without moving
 * either.
 */
export async function resume(view: View, cursor: string, listed: (position: Position) => boolean) {
  const [lastId = 0, lastLft = 0, nextId = 0, nextLft = 0] = decodeCursor(cursor, [
    ...idAndBound,
    ...idAndBound,
  ]);
  const present = (await locate(view, [lastId, nextId])).filter(listed);
  const [last, next] = [lastId, nextId].map((id) => present.find((position) => position.id === id));
  if (last?.lft !== lastLft && next?.lft === nextLft) return nextLft;
  return last ? last.lft + 1 : (next?.lft ?? lastLft + 1);
}
