import { useQueryClient } from "@tanstack/react-query";
import { changeTree } from "@/app/actions/trees";
import { sentenceOf } from "@/components/editor/history/sentence";
import { explain, toast } from "@/components/ui";
import type { Command } from "@/lib/changes/commands";
import type { ChangeResult } from "@/lib/client/types";
import type { Outcome } from "@/lib/refusal";

/** Changes a tree from outside the editor. What was done is told in a toast that offers to undo it. */
export function useChange() {
  const queries = useQueryClient();

  /** For a form, which shows a refusal itself. Resolves once the screen has been read again. */
  async function change(slug: string, command: Command): Promise<Outcome<ChangeResult>> {
    const outcome = await changeTree(slug, { commands: [command] });
    await Promise.all(
      [["tree", slug], ["trees"], ["items"]].map((queryKey) => queries.invalidateQueries({ queryKey })),
    );
    const made = outcome.ok && outcome.data.change;
    if (made) {
      const label = made.direction === "undo" ? "Redo" : "Undo";
      const onClick = () => void act(slug, { type: "undo", version: made.version });
      toast(sentenceOf(made), { id: "change", action: made.undoable ? { label, onClick } : undefined });
    }
    return outcome;
  }

  /** For a button. A refusal is told in a toast too, and returned. */
  async function act(slug: string, command: Command, { except }: { except?: string } = {}) {
    const outcome = await change(slug, command).catch((error: unknown) => {
      toast(explain(error), { tone: "error", id: "change" });
    });
    const refusal = outcome?.ok === false ? outcome.error : undefined;
    if (refusal && refusal.code !== except) toast(refusal.message, { tone: "error", id: "change" });
    return refusal;
  }

  return { change, act };
}
