import type { FieldDefinition } from "@/db/schema";
import { mayRepeat } from "@/lib/model/import-report";
import type { ImportOptions } from "@/lib/model/transfer-options";
import type { Row, Sheet } from "../containers/sheet";
import { quoted, type Warnings } from "../problems";
import { roleOfTitle } from "../titles/roles";
import { byTitles, fieldRole } from "./by-titles";
import { guessByValues } from "./by-values";
import { Columns, parseCorrections, type Roles, titlesOf } from "./columns";
import { itemRoles } from "./item-titles";
import { findMoreLevels } from "./level-runs";
import { surveyOf } from "./values";

/** Gives each column a role. The user's corrections count first, then the column's title, then its values. */
export function guessColumns(
  sheet: Sheet,
  fields: FieldDefinition[],
  options: ImportOptions,
  warnings: Warnings,
): Columns {
  const titles = titlesOf(sheet);
  const corrections = parseCorrections(options.column ?? [], titles, sheet);
  const isOwn = sheet.declared !== undefined;
  titles.forEach((title, column) => {
    const role = corrections.get(column) ?? fieldRole(title, fields) ?? roleOfTitle(title)?.role;
    const isText = /^(name|slug|description|synonyms|code|field|level)/.test(role ?? "");
    if (!isText && !sheet.roles) dropDecimalPoints(sheet.rows, column);
  });
  const values = surveyOf(sheet);
  const mayListItems = !sheet.roles && (!isOwn || options.shape === "items");
  const items = mayListItems ? itemRoles(sheet.titles ?? [], options.shape) : undefined;

  const roles: Roles = sheet.roles?.slice() ?? items ?? byTitles(sheet.titles ?? [], values, fields, isOwn);
  const stated = [...(sheet.nested?.keys() ?? [])]
    .filter((column) => column >= 0)
    .map((column): [number, string] => [column, "nested"]);
  if (sheet.joinedOn !== undefined && sheet.joinedOn >= 0) stated.push([sheet.joinedOn, "id"]);
  for (const [column, role] of [...stated, ...corrections]) {
    if (!mayRepeat(role) && roles.includes(role)) roles[roles.indexOf(role)] = undefined;
    roles[column] = role;
  }
  // If other columns hold a row's children, a single level column is really the row's own name.
  const levels = roles.filter((role) => role?.startsWith("level:"));
  if (roles.includes("children") && !roles.includes("name") && levels.length === 1)
    roles[roles.indexOf(levels[0])] = "name";
  if (!sheet.roles && !items && !roles.includes("categories") && options.shape !== "list") {
    const nested = sheet.rows.some(({ depth }) => depth);
    const mayHaveLevels =
      sheet.titles &&
      !nested &&
      ![...corrections.values()].some((role) => /^(name$|level|parent|path|code|id)/.test(role));
    const placed = mayHaveLevels ? findMoreLevels(roles, titles, values) : [];
    for (const [column, role] of corrections) roles[column] = role;
    placed.push(...guessByValues(roles, values, sheet.titles, nested));
    const guessed = placed.filter((column) => !corrections.has(column));
    if (sheet.titles && guessed.length > 0) {
      const named = guessed.map((column) => quoted(titles[column] ?? "")).join(", ");
      warnings.add(null, `The hierarchy was read from the values of ${named}. Check that this is right`);
    }
  }
  const description = roles.indexOf("description");
  const isNamed = roles.some((role) => /^(name|path|level|slug)/.test(role ?? ""));
  const isPlaced = roles.some((role) => /^(parent|ancestry|depth|left|nested)/.test(role ?? ""));
  if (!isNamed && isPlaced && description >= 0 && !corrections.has(description)) {
    roles[description] = "name";
    const longer = titles.findIndex(
      (title, column) => !roles[column] && roleOfTitle(title)?.role === "description",
    );
    if (longer >= 0) roles[longer] = "description";
    warnings.add(
      null,
      `No title says which column has the names, so they were read from ${quoted(titles[description] ?? "")}`,
    );
  }
  return new Columns(
    titles.map((_, column) => roles[column] ?? "ignore"),
    titles,
    isOwn,
    new Set(corrections.keys()),
  );
}

/** Turns 12.0 back into 12. Data tools write a column of whole numbers with decimals once it has an empty cell. */
function dropDecimalPoints(rows: Row[], column: number): void {
  if (!rows.every(({ cells }) => /^(-?\d+\.0)?$/.test(cells[column] ?? ""))) return;
  for (const { cells } of rows) cells[column] &&= cells[column].slice(0, -2);
}
