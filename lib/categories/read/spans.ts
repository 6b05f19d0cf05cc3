import { type SQL, sql } from "drizzle-orm";
import type { View } from "./view";

/** The bounds of a branch. */
export type Span = { lft: number; rgt: number };

/** The spans that lie in no other, in tree order. */
function outermost(spans: readonly Span[]): Span[] {
  let end = -1;
  return spans.toSorted((a, b) => a.lft - b.lft).filter(({ lft, rgt }) => lft > end && (end = rgt) >= 0);
}

const bigints = (values: number[]) => sql`${sql.param(values)}::bigint[]`;

/** The condition that `c` lies from the first of these ascending bounds to the second, or the third to the fourth, … */
export const betweenBounds = (bounds: number[]): SQL =>
  sql`width_bucket(c.lft, (select ${bigints(bounds)})) % 2 = 1`;

/** The condition that `c` is in one of these branches. */
export const inSpans = (spans: readonly Span[]) =>
  betweenBounds(outermost(spans).flatMap(({ lft, rgt }) => [lft, rgt]));

/** A query for the live categories in these branches, in tree order. */
export function rowsInSpans({ inTree }: View, spans: readonly Span[]): SQL {
  const tops = outermost(spans);
  return sql`
    select c.* from unnest(${bigints(tops.map(({ lft }) => lft))}, ${bigints(tops.map(({ rgt }) => rgt))}) span(first, last),
      lateral (
        select * from categories where ${inTree} and zone = 'live' and lft >= span.first and lft < span.last
        order by lft offset 0) c`;
}
