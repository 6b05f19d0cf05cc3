import { cellText } from "../containers/sheet";
import type { Entry } from "../forest/entry";
import { listRows } from "./references";
import { hasValues, type Shape } from "./shape";

/**
 * Rows in tree order, with a column that names each row's rank, such as "Section", "Division" and "Group". A rank is
 * as deep as the order in which the ranks first occur.
 */
export const ranks: Shape = {
  uses: ["depth"],
  fits: (source) => hasValues(source, "depth"),
  read(source) {
    const column = source.columns.need("depth");
    const depths = new Map<string, number>();
    const open: { entry: Entry; depth: number }[] = [];
    const entries = listRows(source);
    for (const entry of entries) {
      const rank = cellText(entry.row, column).toLowerCase();
      const depth = depths.get(rank) ?? depths.size;
      depths.set(rank, depth);
      while ((open.at(-1)?.depth ?? -1) >= depth) open.pop();
      entry.parent = open.at(-1)?.entry;
      open.push({ entry, depth });
    }
    return { entries, placed: true };
  },
};
