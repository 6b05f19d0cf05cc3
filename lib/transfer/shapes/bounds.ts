import { cellText } from "../containers/sheet";
import { refusalAt } from "../problems";
import { listRows } from "./references";
import { hasValues, type Shape } from "./shape";

/** A nested set: a row is inside the nearest one whose left and right enclose its own. */
export const bounds: Shape = {
  uses: [],
  fits: (source) => hasValues(source, "left") && hasValues(source, "right"),
  read(source) {
    const { columns } = source;
    const [left, right] = [columns.need("left"), columns.need("right")];
    const spans = listRows(source).map((entry) => {
      const number = (column: number) => Number(cellText(entry.row, column) || Number.NaN);
      const span = {
        entry,
        tree: cellText(entry.row, columns.find("tree")),
        left: number(left),
        right: number(right),
      };
      if (!(span.left < span.right))
        throw refusalAt(entry.line, "Left and right must be numbers, and left the smaller");
      return span;
    });
    spans.sort((a, b) => (a.tree === b.tree ? a.left - b.left : a.tree < b.tree ? -1 : 1));

    const open: typeof spans = [];
    for (const span of spans) {
      const outer = open[open.findLastIndex(({ tree, right }) => tree === span.tree && right >= span.left)];
      if (outer && (outer.left === span.left || outer.right <= span.right)) {
        const { line } = outer.entry;
        throw refusalAt(
          span.entry.line,
          `The bounds ${span.left}–${span.right} overlap ${outer.left}–${outer.right} on line ${line}`,
        );
      }
      span.entry.parent = outer?.entry;
      open.splice(outer ? open.lastIndexOf(outer) + 1 : 0, Infinity, span);
    }
    return { entries: spans.map(({ entry }) => entry), placed: true };
  },
};
