import type { ShapeName } from "@/lib/model/import-report";
import { kindOf } from "../columns/columns";
import { spelledDepth, surveyOf } from "../columns/values";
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
import { hasValues, type Shape, type Source } from "./shape";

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
export const byTrust: ShapeName[] = [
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

/** The shape that the user implies by giving a column a role such as parent. */
export function shapeOfCorrections(source: Source): ShapeName | undefined {
  const { columns, sheet } = source;
  const kinds = [...columns.corrected].map((column) => kindOf(columns.roles[column] ?? ""));
  const implied = byTrust.find(
    (name) =>
      name !== "items" && shapes[name].uses.some((kind) => kinds.includes(kind) && hasValues(source, kind)),
  );
  if (implied === "paths" && kinds.includes("level")) return "levels";
  if (implied !== "nesting") return implied;
  const depths = surveyOf(sheet)[columns.find("depth") ?? -1];
  return depths?.mostly((value) => /^\d+$/.test(value) || spelledDepth.test(value))
    ? nesting.fits(source)
      ? implied
      : undefined
    : "ranks";
}

export function chooseShape(source: Source): ShapeName {
  const { sheet, columns } = source;
  const implied = items.fits(source) ? undefined : shapeOfCorrections(source);
  if (implied) return implied;
  if (sheet.rows.some(({ depth }) => depth) && !items.fits(source)) return "nesting";
  const fitting = byTrust.find((name) => shapes[name].fits(source));
  if (fitting) return fitting;
  // A parent column that is empty all the way down says that these are roots, as our own flat export does.
  return columns.find("parent") !== undefined
    ? "parents"
    : sheet.declared && sheet.headerLine === undefined
      ? "nesting"
      : "list";
}
