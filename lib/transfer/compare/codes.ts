import { counted } from "@/lib/model/text";
import { quoted, refusalAt, type Warnings } from "../problems";
import type { Node } from "./node";

/**
 * The categories whose codes go to others, as they can where rows are matched by id. Refuses a code that its holder
 * keeps.
 */
export function yieldingCodes(nodes: Node[], nameOf: (node: Node) => string): Node[] {
  const takers = new Map<string | null | undefined, Node>();
  for (const node of nodes) {
    if (node.content?.code && node.content.code !== node.stored?.code) takers.set(node.content.code, node);
  }
  if (takers.size === 0) return [];
  return nodes.filter((holder) => {
    const code = holder.stored?.code;
    const taker = takers.get(code);
    if (!code || !taker) return false;
    if (holder.fate === "removed" || holder.edits?.some((edit) => edit.code !== undefined)) return true;
    throw refusalAt(taker.line, `${quoted(nameOf(holder))} already has the code ${quoted(code)}`, "taken");
  });
}

/** Warns that new categories have the codes of ones that somebody has deleted or merged away. */
export function warnOfReturns(
  created: Node[],
  formerCodes: ReadonlySet<string>,
  nameOf: (node: Node) => string,
  warnings: Warnings,
): void {
  const returning = created.filter(({ content }) => formerCodes.has(content?.code ?? ""));
  const [first] = returning;
  if (!first) return;
  const subject = counted(returning.length, "new category has the code", "new categories have the codes");
  const former = returning.length === 1 ? "of one that was" : "of ones that were";
  const example = `${quoted(nameOf(first))} (${first.content?.code ?? ""}) on line ${first.line}`;
  warnings.add(
    null,
    `${subject} ${former} deleted or merged away${returning.length === 1 ? ":" : ", such as"} ${example}`,
  );
}
