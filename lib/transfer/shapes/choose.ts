import type { ShapeName } from "@/lib/model/import-report";
import { ancestry } from "./ancestry";
import { bounds } from "./bounds";
import { children } from "./children";
import { codes } from "./codes";
import { items } from "./items";
import { levels } from "./levels";
import { list } from "./list";
import { nesting } from "./nesting";
import { parents } from "./parents";
import { paths } from "./paths";
import { ranks } from "./ranks";
import type { Shape, Source } from "./shape";

export const shapes: Record<ShapeName, Shape> = {
  items,
  nesting,
  parents,
  children,
  ancestry,
  paths,
  levels,
  bounds,
  codes,
  ranks,
  list,
};

// Where a file tells its hierarchy in several ways, the most direct one counts.
const byTrust: ShapeName[] = [
  "items",
  "parents",
  "children",
  "ancestry",
  "paths",
  "levels",
  "bounds",
  "nesting",
  "codes",
];

export function chooseShape(source: Source): ShapeName {
  const { sheet, columns } = source;
  if (sheet.rows.some(({ depth }) => depth) && !items.fits(source)) return "nesting";
  const fitting = byTrust.find((name) => shapes[name].fits(source));
  if (fitting) return fitting;
  // A parent column that is empty all the way down says that these are roots, as our own flat export does.
  return columns.find("parent") !== undefined ? "parents" : sheet.declared ? "nesting" : "list";
}
