import type { Reading, ShapeName } from "@/lib/model/import-report";
import { type Columns, kindOf } from "../columns/columns";
import { cellText, listMark } from "../containers/sheet";
import { shapes } from "../shapes/choose";
import type { Source } from "../shapes/shape";

const content = [
  "name",
  "slug",
  "description",
  "synonyms",
  "code",
  "id",
  "visible",
  "hidden",
  "field",
  "check",
];

/** The kinds of column that an import with this shape reads. */
export function usedKinds(columns: Columns, shape: ShapeName): string[] {
  const order = columns.find("left") === undefined ? ["position"] : ["left", "right", "tree"];
  const used = [...shapes[shape].uses, "nested", ...(shape === "items" ? ["name"] : [...content, ...order])];
  if (columns.areLiteral) used.push("depth");
  if (shape === "nesting") used.push("parent");
  if (columns.all("name").length === 0 || (shape === "levels" && columns.corrected.size > 0))
    used.push("path", "level");
  return used;
}

export function describeColumns({ sheet, columns }: Source, shape: ShapeName): Reading["columns"] {
  const used = usedKinds(columns, shape);
  return columns.roles.map((role, column) => {
    const samples = new Set(sheet.nested?.get(column));
    for (const row of sheet.rows) {
      if (samples.size === 3) break;
      if (row.cells[column]?.trim() && row.cells[column] !== listMark)
        samples.add(cellText(row, column).split(listMark).filter(Boolean).join(", ").slice(0, 80));
    }
    return {
      title: columns.titles[column] ?? "",
      role,
      used: used.includes(kindOf(role)),
      samples: [...samples],
    };
  });
}
