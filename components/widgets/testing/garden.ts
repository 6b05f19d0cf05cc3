import { Catalog, Reader } from "../source/catalog";
import { memorySource } from "../source/memory";
import { readScope } from "../tree/scope";

/** Rows from an outline with two spaces a level. Each name is also its id. */
export function rowsOf(outline) {
  const lines = outline.split("\n").filter((line) => line.trim());
  const margin = lines[0]?.search(/\S/);
  const above = [];
  return lines.map((line) => {
    const name = line.trim();
    const depth = (line.search(/\S/) - margin) / 2;
    above[depth] = name;
    return { id: name, name, parentId: above[depth - 1] ?? null };
  });
}

/** A tree in memory that notes what is asked of it. */
export function garden(outline, options = {}) {
  const memory = memorySource(typeof outline === "string" ? rowsOf(outline) : outline);
  const asked = [];
  const noting =
    (verb) =>
    (first, ...rest) => {
      asked.push(`${verb} ${first}`);
      return memory[verb](first, ...rest);
    };
  const source = { ...memory, children: noting("children"), branch: noting("branch") };
  const reader = new Reader(new Catalog(source), options.valueBy ?? "id");
  const { scope } = readScope(reader, options, []);
  return { reader, scope, asked, find: (id) => memory.lookup("id", [String(id)])[0] };
}

export { FOOD as food } from "@/lib/tree/testing/outline";
