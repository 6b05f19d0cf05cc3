import { tellRefusal, useChange } from "@/components/sync/use-change";
import { type ChangeResult, createClient, type Tree } from "@/lib/client";
import type { CommandOf } from "@/lib/model/commands";
import type { Outcome } from "@/lib/model/refusal";

/** The settings to store, given those that the tree has now; or a sentence that says why not. */
type Edit = (now: Tree) => Omit<CommandOf<"configure">, "type"> | string;

const attempts = 5;

/**
 * Edits a tree's settings without losing what a colleague has added. Languages and fields are stored as whole
 * lists, and the page's copies may be out of date. So an edit is applied to the settings as the server has them,
 * and applied again if the tree changes in between.
 */
export function useConfigure(slug: string) {
  const { change, refresh } = useChange();

  async function configure(edit: Edit, attempt = 1): Promise<Outcome<ChangeResult>> {
    const now = await createClient().tree(slug).info();
    const settings = edit(now);
    if (typeof settings === "string") {
      await refresh(slug);
      return { ok: false, error: { code: "conflict", message: settings } };
    }
    const outcome = await change(slug, { type: "configure", ...settings }, { ifVersion: now.version });
    const wasOvertaken = !outcome.ok && outcome.error.code === "stale";
    return wasOvertaken && attempt < attempts ? configure(edit, attempt + 1) : outcome;
  }

  return {
    /** For a form, which shows a refusal itself. */
    configure: (edit: Edit) => configure(edit),
    /** For a button. A refusal is told in a toast. */
    set: (edit: Edit) => void tellRefusal(configure(edit)),
  };
}
