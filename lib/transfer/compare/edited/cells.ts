import { fieldOf, slotKey } from "@/lib/model/slots";
import { counted } from "@/lib/model/text";
import {
  codeMeaning,
  fieldMeaning,
  type Meaning,
  synonymsMeaning,
  textMeaning,
  visibleMeaning,
} from "../../checks/meanings";
import { type Columns, kindOf, qualifierOf } from "../../columns/columns";
import { isBlank, type Row } from "../../containers/sheet";
import { quoted, type Warnings } from "../../problems";
import type { Node } from "../node";
import type { Fitted } from "../settings";
import type { Conflicts } from "./conflicts";

interface Column extends Meaning {
  at: number;
  kind: string;
  title: string;
  /** Whether an empty cell leaves the value as it is, since a category can't be without one. */
  isRequired: boolean;
}

export function meaningOfRole(role: string, settings: Fitted): Meaning | undefined {
  const [kind, locale] = [kindOf(role), settings.localeOf(role)];
  if (kind === "name" || kind === "slug" || kind === "description") return textMeaning(kind, locale);
  if (kind === "synonyms") return synonymsMeaning(locale);
  if (kind === "code") return codeMeaning;
  if (kind === "visible") return visibleMeaning;
  const field = kind === "field" ? fieldOf(settings.fields, qualifierOf(role) ?? "") : undefined;
  return field && fieldMeaning({ field, key: slotKey(field, locale) });
}

/** Compares each cell of an exported row three ways: with what was exported, and with what the tree has now. */
export class CellMerger {
  readonly #columns: Column[];
  readonly #reformatted = { count: 0, line: 0, example: "" };

  constructor(
    { roles, titles }: Columns,
    settings: Fitted,
    private readonly conflicts: Conflicts,
  ) {
    this.#columns = roles.flatMap((role, at) => {
      const [kind, meaning] = [kindOf(role), meaningOfRole(role, settings)];
      const isOwnName = kind === "name" && settings.localeOf(role) === settings.locales[0];
      const isRequired = isOwnName || kind === "slug" || kind === "visible";
      return meaning ? { ...meaning, at, kind, title: titles[at] ?? "", isRequired } : [];
    });
  }

  isEdited(row: Row, check: string): boolean {
    return this.#columns.some((column) => editIn(row, column, check) !== undefined);
  }

  /** Takes all cells out of the row but the edits that are to be applied. */
  keepEdits(row: Row, check: string, node: Node): void {
    const { stored } = node;
    if (!stored) return;
    let isRenamed = false;
    const slugs: Column[] = [];
    for (const column of this.#columns) {
      const edit = editIn(row, column, check);
      const present = edit === undefined ? "" : String(column.cellOf(stored) ?? "");
      if (edit !== undefined && this.#applies(row, column, check, node, { edit, present })) {
        isRenamed ||= column.kind === "name";
        continue;
      }
      if (column.kind === "slug" && !isBlank(row.cells[column.at])) slugs.push(column);
      row.cells[column.at] = undefined;
    }
    // A slug would follow a new name if the row gave none, which only an emptied cell asks for.
    if (isRenamed) for (const { at, cellOf } of slugs) row.cells[at] = String(cellOf(stored) ?? "");
  }

  #applies(row: Row, column: Column, check: string, node: Node, values: { edit: string; present: string }) {
    const { edit, present } = values;
    const held = column.read(present);
    if (edit === held) return false;
    if (/^\d[\d.]*$/.test(held) && edit === String(Number(held))) {
      if (this.#reformatted.count++ === 0)
        Object.assign(this.#reformatted, { line: row.line, example: `${quoted(held)} to ${quoted(edit)}` });
      return false;
    }
    if (column.marker.had(check, held)) return true;
    this.conflicts.add(row.line, node, column.title, { file: row.cells[column.at] ?? "", tree: present });
    return false;
  }

  /** A spreadsheet takes the code 007 for a number, and saves it as 7. */
  warnOfReformatting(warnings: Warnings): void {
    const { count, line, example } = this.#reformatted;
    if (count === 0) return;
    const cause = `A spreadsheet seems to have reformatted ${counted(count, "cell")}, such as ${example}`;
    warnings.add(line, `${cause}. The tree's values were kept`);
  }
}

/** The value of a cell, if it is not the one that was exported. */
function editIn({ cells }: Row, { at, isRequired, read, marker }: Column, check: string): string | undefined {
  const cell = cells[at];
  if (cell === undefined || (isRequired && isBlank(cell))) return undefined;
  const value = cell === "" ? cell : read(cell);
  return marker.had(check, value) ? undefined : value;
}
