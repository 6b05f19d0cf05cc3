import { compare } from "../compare/compare";
import { StoredTree } from "../compare/node";
import { fitSettings } from "../compare/settings";
import { Warnings } from "../problems";
import { readFile } from "../read";

/** Without the margin and the blank first line that a template literal brings. */
export function dedent(text) {
  if (typeof text !== "string" || !text.startsWith("\n")) return text;
  const margin = /^\n( *)/.exec(text)[1];
  return text.slice(1).replace(new RegExp(`^${margin}`, "gm"), "");
}

/** What a file would make of a new tree, without a database. */
export async function read(file, options = {}) {
  const warnings = new Warnings();
  const opened = await readFile(Buffer.from(dedent(file)), options, { warnings });
  const settings = fitSettings(opened, undefined, options.locale);
  const rules = { settings, warnings, mirror: false, restrictDelete: false };
  const { top, nodes, nameOf } = compare(opened, new StoredTree(), rules);
  const draw = ({ children = [] }) =>
    children.map((node) => nameOf(node) + (node.children?.length ? ` (${draw(node)})` : "")).join(", ");
  return {
    /** Such as `Food (Fruit (Apple), Nuts), Drinks`. */
    tree: draw(top),
    contents: nodes.map(({ content }) => content),
    warnings: warnings.list().map(({ line, message }) => (line === null ? message : `${line}: ${message}`)),
    ...opened.reading,
    ...settings,
  };
}
