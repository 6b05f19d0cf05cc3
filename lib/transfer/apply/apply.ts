import type { OpenChange } from "@/lib/changes/open-change";
import { create, type NewCategory } from "@/lib/changes/steps/create";
import { edit } from "@/lib/changes/steps/edit";
import { move, moveOutOfTree } from "@/lib/changes/steps/move";
import type { Placement } from "@/lib/model/commands";
import type { Plan } from "../compare/compare";
import type { Node } from "../compare/node";

/**
 * Writes an import's plan. It frees the codes that change hands, creates next, so that moves have their destinations,
 * and trashes last, when the categories that stay have been moved out.
 */
export async function applyPlan(
  change: OpenChange,
  { top, nodes, yielding }: Plan,
  onProgress: (done: number) => void,
) {
  await edit(
    change,
    idsOf(yielding).map((id) => ({ id, code: null })),
  );
  const parents = [top, ...nodes.filter(({ children }) => children)];

  const created: Node[] = [];
  const plantings = parents
    .filter(({ fate }) => fate !== "new")
    .flatMap((parent) =>
      runsOf(
        parent,
        "new",
        (parent.children ?? []).filter(({ fate }) => fate !== "moved"),
      ),
    )
    .map(({ run, placement }) => {
      const categories: NewCategory[] = [];
      const add = (node: Node, depth: number) => {
        if (node.fate !== "new" || !node.content) return;
        created.push(node);
        categories.push(Object.assign(node.content, { depth }));
        node.children?.forEach((child) => add(child, depth + 1));
      };
      run.forEach((node) => add(node, 0));
      return { placement, categories };
    });
  const ids = await create(change, plantings, (count) => onProgress(count / created.length));
  created.forEach((node, i) => (node.id = ids[i] ?? null));

  const runs = parents.flatMap((parent) => runsOf(parent, "moved", parent.children ?? []));
  await move(
    change,
    runs.map(({ run, placement }) => ({ ids: idsOf(run), placement })),
  );
  await edit(
    change,
    nodes.flatMap(({ edits }) => edits ?? []),
  );
  const removed = nodes.filter(({ fate, parent }) => fate === "removed" && parent?.fate !== "removed");
  await moveOutOfTree(change, idsOf(removed), "trash");
}

const idsOf = (nodes: Node[]) => nodes.flatMap(({ id }) => id ?? []);

/** Groups adjacent siblings with this `fate` into runs, each placed before the sibling that follows it. */
function runsOf(parent: Node, fate: Node["fate"], siblings: Node[]): { run: Node[]; placement: Placement }[] {
  const runs: { run: Node[]; placement: Placement }[] = [];
  let run: Node[] = [];
  for (const node of siblings) {
    if (node.fate === fate) run.push(node);
    else if (run.length > 0 && node.id !== null) {
      runs.push({ run, placement: { before: node.id } });
      run = [];
    }
  }
  return run.length > 0 ? [...runs, { run, placement: { lastChildOf: parent.id } }] : runs;
}
