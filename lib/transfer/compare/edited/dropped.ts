import type { TreeRow } from "@/db/schema";
import { fieldOf } from "@/lib/model/slots";
import { tieMaker } from "../../checks/check";
import { readId } from "../../checks/meanings";
import { kindOf, languageOf, qualifierOf } from "../../columns/columns";
import { cellText, type Row } from "../../containers/sheet";
import type { ReadFile } from "../../read";
import { ignoring } from "../ignoring";
import { fitSettings } from "../settings";
import { meaningOfRole } from "./cells";

/**
 * An export of this tree without the columns of the languages and fields that the tree has dropped since, which would
 * otherwise be added again. A column that was edited stays.
 */
export function withoutDropped(file: ReadFile, tree: TreeRow, locale: string | undefined): ReadFile {
  const [ids, checks] = [file.columns.find("id"), file.columns.find("check")];
  if (checks === undefined) return file;
  const settings = fitSettings(file, tree, locale);
  const tieOf = tieMaker(tree);
  const checkOf = (row: Row | undefined) => {
    const check = row && cellText(row, checks);
    return row && check?.startsWith(tieOf(Number(readId(cellText(row, ids))))) ? check : undefined;
  };
  const isLacking = (role: string) =>
    (languageOf(role) !== undefined && !tree.locales.includes(settings.localeOf(role))) ||
    (kindOf(role) === "field" && !fieldOf(tree.fields, qualifierOf(role) ?? ""));

  const { entries } = file.forest;
  if (!file.columns.roles.some(isLacking) || !entries.some(({ row }) => checkOf(row))) return file;
  return ignoring(file, (role, column) => {
    const meaning = isLacking(role) && meaningOfRole(role, settings);
    if (!meaning) return false;
    return entries.every(({ row }) =>
      meaning.marker.had(checkOf(row) ?? "", meaning.read(row?.cells[column] ?? "")),
    );
  });
}
