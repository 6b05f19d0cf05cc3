import { cellText, sampleOf, share } from "../containers/sheet";
import { linkParents } from "./parents";
import { hasValues, type Shape } from "./shape";

/** `1/14`, `/1/14/`, `1.14`, `{1,14}` and the like. */
export const idsOfAncestry = (value: string) => value.split(/[\x1f\s/.,;|>:{}[\]]+/).filter(Boolean);

/** The ids of a row's ancestors from the root down, with or without its own at the end. */
export const ancestry: Shape = {
  uses: ["ancestry"],
  fits: (source) => hasValues(source, "ancestry"),
  read(source) {
    const { sheet, columns } = source;
    const column = columns.need("ancestry");
    const ids = columns.find("id") ?? columns.need("code");
    const endsInItself =
      share(
        sampleOf(sheet.rows),
        (row) => idsOfAncestry(cellText(row, column)).at(-1) === cellText(row, ids),
      ) > 0.5;
    return linkParents(
      source,
      (row) => idsOfAncestry(cellText(row, column)).at(endsInItself ? -2 : -1) ?? "",
    );
  },
};
