import { counted } from "@/lib/model/text";
import { parentMeaning } from "../../checks/meanings";
import { cellText, isBlank } from "../../containers/sheet";
import type { Entry } from "../../forest/entry";
import { quoted, type Warnings } from "../../problems";
import type { ReadFile } from "../../read";
import type { Node, StoredTree } from "../node";
import type { Fitted } from "../settings";
import { CellMerger } from "./cells";
import { Conflicts } from "./conflicts";
import { type Identified, identify, type Origin } from "./identify";
import { isParentEdited, parentColumn, regroup } from "./places";

/** An export that comes back to the tree that it was taken from. */
export interface OwnExport {
  rows: Identified["rows"];
  /** The rows under each category of the tree, and under `undefined` those whose parent is gone. */
  groups: Map<Node | undefined, Entry[]>;
  /** The rows that take away their category's code. */
  uncoded: Set<Entry>;
  /** Undefined if no row is merged three ways. */
  conflicts: Conflicts | undefined;
  /** Whether a row may give its category this other parent. Reports a conflict if not. */
  mayMove: (entry: Entry, parent: Node) => boolean;
}

interface Rules {
  origin: Origin;
  settings: Fitted;
  mirror: boolean;
  textsOnly: boolean;
  warnings: Warnings;
  nameOf: (node: Node) => string;
}

/**
 * Prepares an export of this tree for matching: ties its rows to categories, and takes out of them what was not edited.
 * Leaves any other file as it is.
 */
export function mergeExport(file: ReadFile, tree: StoredTree, rules: Rules): OwnExport | undefined {
  const { warnings, nameOf } = rules;
  const identified = identify(file, tree, rules.origin, rules);
  if (!identified) return undefined;
  const { rows } = identified;
  const conflicts = new Conflicts(warnings, nameOf);
  const cells = new CellMerger(file.columns, rules.settings, conflicts);
  const [codes, parents] = [file.columns.find("code"), parentColumn(file)];
  const groups = regroup(file, tree.top, identified, rules.textsOnly ? undefined : warnings);

  const uncoded = new Set<Entry>();
  let listedCodes: Set<string> | undefined;
  const isListed = (code: string) =>
    (listedCodes ??= new Set(file.forest.entries.map((entry) => entry.code))).has(code);
  let [isChecked, gone] = [false, 0];
  for (const [entry, { id, node, check }] of rows) {
    const { row } = entry;
    if (!row) continue;
    isChecked ||= check !== undefined;
    if (!node) {
      if (check !== undefined && !cells.isEdited(row, check) && !isParentEdited(row, parents, check)) gone++;
      else warnOfLostEdits(entry, file, identified.survivorOf(id), rules);
      continue;
    }
    if (check !== undefined) cells.keepEdits(row, check, node);
    if (codes === undefined || row.cells[codes] === undefined) entry.code = "";
    else if (isBlank(row.cells[codes]) && node.stored?.code) {
      // Without a check, the cell may be empty because the category got its code after the export.
      if (check !== undefined || rules.mirror || isListed(node.stored.code)) uncoded.add(entry);
    }
  }
  cells.warnOfReformatting(warnings);
  if (gone > 0) {
    const left = counted(gone, "category of the file has", "categories of the file have");
    warnings.note(`${left} been deleted or merged since the export, which only a mirror would reverse`);
  }

  const mayMove = (entry: Entry, parent: Node) => {
    const { node, check } = rows.get(entry) ?? {};
    if (!node?.was || check === undefined) return true;
    if (parentMeaning.marker.had(check, String(node.was.id ?? ""))) return true;
    const [inFile, inTree] = [nameOf(parent), nameOf(node.was)];
    conflicts.add(entry.line, node, file.columns.titles[parents ?? -1] ?? "", { file: inFile, tree: inTree });
    return false;
  };
  return { rows, groups, uncoded, conflicts: isChecked ? conflicts : undefined, mayMove };
}

function warnOfLostEdits(
  { line, row }: Entry,
  { columns }: ReadFile,
  heir: Node | undefined,
  { warnings, nameOf }: Rules,
): void {
  const name = row && cellText(row, columns.all("name")[0]);
  const fate = heir ? `merged into ${quoted(nameOf(heir))}` : "deleted";
  const subject = name ? quoted(name) : "This category";
  warnings.add(
    line,
    `${subject} has been ${fate} since the export, so the edits in its row were not applied`,
  );
}
