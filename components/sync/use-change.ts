import { useQueryClient } from "@tanstack/react-query";
import { changeTree } from "@/app/actions/trees";
import { explain, toast } from "@/components/ui";
import type { ChangeResult } from "@/lib/model/answers";
import type { ChangeRequest, Command } from "@/lib/model/commands";
import type { Outcome } from "@/lib/model/refusal";
import { type Send, undoOrRedo, toastChange } from "./undo";

type Guards = Pick<ChangeRequest, "ifVersion">;

/** Changes a tree from outside the editor. What was done is told in a toast that offers to undo it. */
export function useChange() {
  const queries = useQueryClient();

  const refresh = (slug: string) =>
    Promise.all(
      [["tree", slug], ["trees"], ["items"]].map((queryKey) => queries.invalidateQueries({ queryKey })),
    );

  async function store(slug: string, command: Command, guards?: Guards): Promise<Outcome<ChangeResult>> {
    const outcome = await changeTree(slug, { commands: [command], ...guards });
    await refresh(slug);
    return outcome;
  }

  function sendTo(slug: string): Send {
    return (command) => answered(store(slug, command));
  }

  /** Makes a change for a form, which shows a refusal itself. Resolves once the page's data has been read again. */
  async function change(slug: string, command: Command, guards?: Guards): Promise<Outcome<ChangeResult>> {
    const outcome = await store(slug, command, guards);
    if (outcome.ok && outcome.data.change) toastChange(sendTo(slug), outcome.data.change);
    return outcome;
  }

  /** Makes a change for a button. A refusal is shown in a toast, and also returned. */
  const act = (slug: string, command: Command, options?: { except?: string }) =>
    tellRefusal(change(slug, command), options);

  const undo = (slug: string, version: number) => undoOrRedo(sendTo(slug), { type: "undo", version });

  return { change, act, undo, refresh };
}

/** Turns the failure of a request that got no answer into a refusal. */
const answered = <T>(outcome: Promise<Outcome<T>>): Promise<Outcome<T>> =>
  outcome.catch((error: unknown) => ({ ok: false, error: { code: "busy", message: explain(error) } }));

export async function tellRefusal(pending: Promise<Outcome<unknown>>, { except }: { except?: string } = {}) {
  const outcome = await answered(pending);
  if (outcome.ok) return undefined;
  if (outcome.error.code !== except) toast(outcome.error.message, { tone: "error", id: "change" });
  return outcome.error;
}
