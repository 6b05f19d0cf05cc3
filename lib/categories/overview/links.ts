import { sql } from "drizzle-orm";
import type { View } from "../read/view";
import { firstFrom, readColumns } from "./columns";
import { readOutline } from "./outline";
import { shared } from "./shared";

/** The links of the live categories in tree order, so that the links of a branch lie together. */
type Links = {
  /** For each row, the index of its first link. One more entry follows, which is the number of links. */
  starts: Int32Array;
  /** For each link, the index of the previous link of the same item, or -1. */
  previous: Int32Array;
};

export const readLinks = (view: View) =>
  shared<Links>(view, "links", async () => {
    const { category, item } = await readColumns(
      view,
      ["category", "item"],
      (last) => sql`
        select category_id as category, item_id as item from links
        where ${view.inTree} and (category_id, item_id) > (${last.category ?? 0}::int, ${last.item ?? 0}::int)
        order by category_id, item_id`,
    );
    const { ids } = await readOutline(view);
    const starts = new Int32Array(ids.length + 1);
    const previous = new Int32Array(item.length);
    // An item's place in `sorted` numbers it, which takes far less memory than a map by id.
    const sorted = new Int32Array(item).sort();
    const latest = new Int32Array(item.length).fill(-1);
    let link = 0;
    for (let row = 0; row < ids.length; row++) {
      for (let at = firstFrom(category, ids[row]!); category[at] === ids[row]; at++) {
        const place = firstFrom(sorted, item[at]!);
        previous[link] = latest[place]!;
        latest[place] = link++;
      }
      starts[row + 1] = link;
    }
    return { starts, previous: previous.subarray(0, link) };
  });

/** How many distinct items the rows from `start` up to `end` have. Each counts at its first link among them. */
export function countItems({ starts, previous }: Links, start: number, end: number): number {
  const first = starts[start]!;
  let count = 0;
  for (let link = first; link < starts[end]!; link++) if (previous[link]! < first) count++;
  return count;
}
