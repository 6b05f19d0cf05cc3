import { ask } from "@/components/ui/question";
import { toast, withdrawToast } from "@/components/ui/toast";
import type { Change, ChangeResult, UndoTarget } from "@/lib/model/answers";
import type { CommandOf } from "@/lib/model/commands";
import type { Outcome } from "@/lib/model/refusal";
import { counted } from "@/lib/model/text";

// Every undo and redo goes through here, whichever key, button or page starts it.

export type Reversal = CommandOf<"undo" | "redo">;

/** Sends an undo or redo to the server, without showing any toast. */
export type Send = (command: Reversal) => Promise<Outcome<ChangeResult>>;

const prefixes = { do: "", undo: "Undone: ", redo: "Redone: " };

/**
 * Shows a toast that says what the person has just done. Its button undoes exactly that change, so it asks
 * for no confirmation.
 */
export function toastChange(send: Send, { direction, summary, undoable, version }: Change): void {
  withdrawOfferToSkip();
  const label = direction === "undo" ? "Redo" : "Undo";
  const onClick = () => void attempt(send, { type: "undo", version });
  toast(prefixes[direction] + summary, { id: "change", action: undoable ? { label, onClick } : undefined });
}

/** Undoes or redoes a change, and asks first if the change is large or someone else's. */
export function undoOrRedo(send: Send, command: Reversal): Promise<void> {
  return attempt(send, { ...command, ask: true });
}

/**
 * Closes the toast that offers "Undo the one before". It is called when a newer change is made, since the button
 * would then undo that newer change.
 */
export const withdrawOfferToSkip = () => withdrawToast("skip");

async function attempt(send: Send, command: Reversal): Promise<void> {
  withdrawOfferToSkip();
  let outcome = await send(command);
  if (!outcome.ok && outcome.error.code === "needs_confirmation" && outcome.error.undo) {
    const target = outcome.error.undo;
    if (!(await ask(questionAbout(target)))) return;
    outcome = await send({ type: "undo", version: target.version, skip: command.skip });
  }
  if (outcome.ok) {
    if (outcome.data.change) toastChange(send, outcome.data.change);
    return;
  }

  const { code, message, undo: refused } = outcome.error;
  const wasChosen = command.type === "undo" && command.version !== undefined;
  if (code !== "cannot_undo" || !refused || wasChosen) {
    toast(message, { tone: "error", id: "refusal" });
    return;
  }
  // The server stores nothing of a refused attempt, so each attempt lists all the versions to skip, until one succeeds.
  const skip = [...(command.skip ?? []), refused.version];
  const label = command.type === "undo" ? "Undo the one before" : "Redo the next one";
  const onClick = () => void attempt(send, { ...command, skip });
  toast(message, { tone: "error", id: "skip", timeout: 20_000, action: { label, onClick } });
}

function questionAbout({ summary, direction, actor, own, categories }: UndoTarget) {
  const confirm = direction === "undo" ? "Redo" : "Undo";
  const who = own ? "You" : actor.name;
  const did = { do: "made", undo: "undid", redo: "redid" }[direction];
  const size = categories > 0 ? ` It touches ${counted(categories, "category", "categories")}.` : "";
  return { title: `${confirm} “${summary}”?`, description: `${who} ${did} this change.${size}`, confirm };
}
