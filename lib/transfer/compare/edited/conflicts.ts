import { quoted, type Warnings } from "../../problems";
import type { Node } from "../node";

/** Counts and reports the cells of an export that were changed both in the file and in the tree. */
export class Conflicts {
  count = 0;

  constructor(
    private readonly warnings: Warnings,
    private readonly nameOf: (node: Node) => string,
  ) {}

  add(line: number, node: Node, title: string, values: { file: string; tree: string }): void {
    this.count++;
    const shown = (value: string) => (value === "" ? "nothing" : quoted(value));
    const cell = `The column ${quoted(title)} of ${quoted(this.nameOf(node))}`;
    const changes = `to ${shown(values.file)} in the file and to ${shown(values.tree)} in the tree`;
    this.warnings.add(line, `${cell} was changed ${changes}. The tree's value was kept`);
  }
}
