import type { Forest } from "./forest";
import type { NodeId } from "./placement";

type Label<Id, Value> = (value: Value, id: Id) => string;

export interface OptionsStyle<Id, Value> {
  spacer?: string;
  /** How many times the spacer is repeated for each level. */
  width?: number;
  /** A branch to leave out, such as the one whose new parent is being chosen. */
  without?: Id;
  compare?: (a: Value, b: Value) => number;
}

/** The entries of a `<select>`, indented by depth. */
export function indentedOptions<Id extends NodeId, Value>(
  forest: Forest<Id, Value>,
  label: Label<Id, Value>,
  { spacer = "–", width = 1, without, compare }: OptionsStyle<Id, Value> = {},
): { id: Id; label: string; depth: number }[] {
  if (without !== undefined && forest.has(without)) forest = forest.remove(without);
  if (compare) forest = forest.sort(null, compare, { deep: true });
  return Array.from(forest.walk(), ({ id, value, depth }) => ({
    id,
    label: spacer.repeat(width * depth) + label(value, id),
    depth,
  }));
}

/** A drawing in the style of the `tree` command. */
export function draw<Id extends NodeId, Value>(forest: Forest<Id, Value>, label: Label<Id, Value>): string {
  const margins = [""];
  return Array.from(forest.walk(), ({ id, value, parentId, depth, index }) => {
    const last = index === forest.children(parentId).length - 1;
    const [twig, margin] = depth === 0 ? ["", ""] : last ? ["└── ", "    "] : ["├── ", "│   "];
    margins[depth + 1] = margins[depth]! + margin;
    return margins[depth]! + twig + label(value, id).replaceAll(/[\r\n]+/g, " ");
  }).join("\n");
}

/** A Graphviz graph. */
export function toDot<Id extends NodeId, Value>(forest: Forest<Id, Value>, label: Label<Id, Value>): string {
  const quote = (text: NodeId) =>
    `"${String(text)
      .replaceAll(/["\\]/g, "\\$&")
      .replaceAll(/\r\n?|\n/g, "\\n")}"`;
  const lines = ["digraph {"];
  for (const { id, value, parentId } of forest.walk()) {
    // Graphviz reads HTML entities in labels.
    lines.push(`  ${quote(id)} [label=${quote(label(value, id).replaceAll("&", "&amp;"))}];`);
    if (parentId !== null) lines.push(`  ${quote(parentId)} -> ${quote(id)};`);
  }
  return `${lines.join("\n")}\n}\n`;
}
