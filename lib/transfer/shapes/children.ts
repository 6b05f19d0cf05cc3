import { cellText, listMark } from "../containers/sheet";
import { quoted } from "../problems";
import { Index, listRows } from "./references";
import { hasValues, type Shape } from "./shape";

/** Each row lists the ids of its children. */
export const children: Shape = {
  uses: ["children"],
  fits: (source) => hasValues(source, "children"),
  read(source) {
    const { columns, warnings } = source;
    const column = columns.need("children");
    const ids = columns.find("id") ?? columns.need("code");
    const entries = listRows(source);
    const index = new Index(entries, ({ row }) => cellText(row, ids));
    const adopted = [];
    for (const parent of entries) {
      const list = cellText(parent.row, column);
      for (const id of list.split(list.includes(listMark) ? listMark : /\s*[,;|]\s*/).filter(Boolean)) {
        const [child] = index.find(id);
        if (!child)
          warnings.add(parent.line, `No row has the id ${quoted(id)}, which is listed as a child here`);
        else if (child === parent) warnings.add(parent.line, `${quoted(id)} is listed as its own child`);
        else if (child.parent) {
          warnings.add(
            parent.line,
            `${quoted(id)} has several parents. That of line ${child.parent.line} was used`,
          );
        } else {
          child.parent = parent;
          adopted.push(child);
        }
      }
    }
    return { entries: [...entries.filter(({ parent }) => !parent), ...adopted], placed: true };
  },
};
