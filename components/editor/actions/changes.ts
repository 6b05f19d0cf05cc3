import type { Answer } from "@/components/sync/queue";
import { isTemporary, newTemporaryId } from "@/components/sync/temporary-ids";
import { type Send, undoOrRedo, toastChange } from "@/components/sync/undo";
import { ask } from "@/components/ui/question";
import { toast } from "@/components/ui/toast";
import type { ChangeResult } from "@/lib/model/answers";
import type { Command, CommandOf, Placement } from "@/lib/model/commands";
import { counted } from "@/lib/model/text";
import type { Line } from "../model/clip-text";
import { isWithin, nameOf, type Outline, type Parent, parentAt } from "../model/outline";
import { indexOfRow } from "../model/rows";
import { only, nextFocus } from "../model/selection";
import type { Store } from "../store/store";
import { awaitChildren, setOpen } from "./folding";
import { warnOfNamesakes } from "./namesakes";
import { openWayTo, reveal, select } from "./reveal";

// The changes that the editor makes. Each function sends a command, updates the selection, and reports the result.

export const describe = (outline: Outline, ids: readonly number[]) =>
  ids.length === 1 ? nameOf(outline, ids[0] ?? 0) : counted(ids.length, "category", "categories");

export const announce = (store: Store, text: string) => store.set({ announcement: { text } });

/** Sends commands as one change. Once it is stored, a toast describes it and offers Undo. */
export async function change(store: Store, ...commands: Command[]): Promise<ChangeResult | undefined> {
  return toastOutcome(store, await store.send(commands));
}

function toastOutcome(store: Store, answer: Answer): ChangeResult | undefined {
  if (!answer.ok || !answer.data.change) return undefined;
  toastChange(reversingIn(store), answer.data.change);
  return answer.data;
}

/**
 * Selects and scrolls to the categories that `outcome` resolves to, unless the person has moved the focus or begun
 * to type a name in the meantime.
 */
async function thenReveal(store: Store, outcome: Promise<readonly number[] | undefined>): Promise<void> {
  const { focus } = store.view.selection;
  const ids = await outcome;
  const { selection, naming } = store.view;
  if (!ids?.length || naming || selection.focus !== (focus && store.queue.realId(focus))) return;
  const show = async () => {
    await store.lists.ask({ find: ids[0] ?? 0 }).done;
    if (store.view.selection === selection) await reveal(store, ids, { quiet: true });
  };
  await store.holdKeys(show());
}

/** Makes the function that sends an undo or redo, and then reveals the first category that it touched. */
function reversingIn(store: Store): Send {
  return (command) => {
    const answer = store.send([command], { quiet: true });
    const touched = answer.then((one) => (one.ok ? one.data.change?.touched?.categories.slice(0, 1) : []));
    store.set({ focusOn: { part: "tree" } });
    void thenReveal(store, touched);
    return answer;
  };
}

/** Undoes the person's last change, or redoes their last undo. */
export const takeBackLast = (store: Store, type: "undo" | "redo") => undoOrRedo(reversingIn(store), { type });

/**
 * Moves categories, and returns false if that is refused without asking the server. `quiet` leaves out the toast,
 * for a move that is plain to see. `stay` leaves the scroll position alone.
 */
export function move(
  store: Store,
  ids: number[],
  placement: Placement,
  { quiet = false, stay = false } = {},
): boolean {
  const { outline, selection } = store.view;
  const what = describe(outline, ids);
  const parent = parentAt(outline, placement) ?? null;
  if (parent !== null && isWithin(outline, parent, new Set(ids))) {
    const where = ids.includes(parent) ? "itself" : `${nameOf(outline, parent)}, which is part of it`;
    const culprit = ids.find((id) => isWithin(outline, parent, new Set([id]))) ?? parent;
    toast(`${nameOf(outline, culprit)} can't go inside ${where}`, { tone: "error", id: "refusal" });
    return false;
  }

  const command: Command = { type: "move", ids, placement };
  const stored = quiet ? store.send([command]).then(({ ok }) => ok) : change(store, command);
  const [first = 0] = ids;
  const moved = only(ids, ids.find((id) => id === selection.focus) ?? first);
  if (stay) store.set({ selection: moved });
  else select(store, moved);

  if (!openWayTo(store, first)) {
    const followed = stored.then((ok) => (ok ? ids.map(store.queue.realId) : undefined));
    void thenReveal(store, followed);
    return true;
  }
  if (parent !== null) awaitChildren(store, parent);
  const row = store.view.rows[indexOfRow(store.view.rows, first)];
  const place = row && row.setSize > 0 ? `position ${row.position + 1} of ${row.setSize}` : "a new position";
  const within = parent === null ? "at the top level" : `in ${nameOf(outline, parent)}`;
  announce(store, `Moved ${what} to ${place} ${within}`);
  return true;
}

export function copy(store: Store, ids: number[], placement?: Placement): void {
  const created = change(store, { type: "copy", ids, placement }).then((result) => result?.created);
  void thenReveal(store, created).then(async () => warnOfNamesakes(store, (await created) ?? []));
}

/** Copies from another tree. If some texts or values have no place here, it offers to leave those out. */
export function copyFromTree(store: Store, command: CommandOf<"copy">, note?: string): void {
  async function copying() {
    let answer = await store.send([command], { quiet: true });
    if (!answer.ok && answer.error.field?.endsWith("leaveOut")) {
      const question = { title: "Not everything fits here", description: `${answer.error.message}.` };
      if (!(await ask({ ...question, confirm: "Paste without them" }))) return undefined;
      answer = await store.send([{ ...command, leaveOut: true }], { quiet: true });
    }
    if (!answer.ok) toast(answer.error.message, { tone: "error", id: "refusal" });
    else if (note) toast(note, { timeout: 8_000 });
    return toastOutcome(store, answer)?.created;
  }
  const created = copying();
  void thenReveal(store, created).then(async () => warnOfNamesakes(store, (await created) ?? []));
}

export interface Planting {
  lines: Line[];
  placement: Placement;
}

export function plant(store: Store, plantings: Planting[]): void {
  const commands = plantings.map(({ lines, placement }) => ({
    type: "plant" as const,
    lines: lines.map((line) => ({ ...line, draftId: newTemporaryId() })),
    placement,
    locale: store.view.locale,
  }));
  void change(store, ...commands);
  const added = commands.flatMap(({ lines }) => lines);
  const parents = added.filter(({ depth }, index) => (added[index + 1]?.depth ?? 0) > depth);
  const idsOf = (some: typeof added) => some.map(({ draftId }) => draftId);
  setOpen(store, idsOf(parents), true);
  const tops = idsOf(added.filter(({ depth }) => depth === 0));
  void reveal(store, tops, { quiet: true });
  warnOfNamesakes(store, tops);
}

export function sort(store: Store, parentId: Parent): void {
  void change(store, { type: "sort", parentId, locale: store.view.locale });
  if (parentId !== null) setOpen(store, [parentId], true);
}

export function merge(store: Store, ids: number[], into: number, joinChildren: boolean): void {
  const [id = 0, another] = ids;
  const sources = another ? { type: "mergeMany" as const, ids } : { type: "merge" as const, id };
  const merged = change(store, { ...sources, into, joinChildren, locale: store.view.locale });
  if (openWayTo(store, into)) select(store, only([into]));
  else
    void thenReveal(
      store,
      merged.then((result) => result && [into]),
    );
}

/** Gives the same values to many categories. */
export async function setValues(store: Store, edits: CommandOf<"updateMany">["edits"]): Promise<void> {
  const answer = edits.length > 0 ? await store.send([{ type: "updateMany", edits }]) : undefined;
  if (answer?.ok === false) return;
  if (!answer || !toastOutcome(store, answer)) toast("Nothing changed: those values are there already");
}

export function trash(store: Store, command: CommandOf<"trash">): void {
  const { rows, outline, selection } = store.view;
  const leaving = new Set(command.ids);
  const next = nextFocus(rows, leaving);
  const focusLeaves = selection.focus === null || isWithin(outline, selection.focus, leaving);
  void change(store, command);
  if (focusLeaves) select(store, only(next === null ? [] : [next]));
}

/** Trashes the categories at once if none has children or items. Otherwise it opens the dialog that asks first. */
export async function askOrTrash(store: Store, ids: number[]): Promise<void> {
  const { outline } = store.view;
  let harmless = ids.every((id) => !outline.children(id).length);
  const stored = ids.filter((id) => !isTemporary(id));
  if (harmless && stored.length) {
    const impact = await store.api.impact(stored, { signal: AbortSignal.timeout(5_000) }).catch(() => null);
    harmless = impact?.itemsHere === 0;
  }
  const real = ids.map(store.queue.realId);
  if (harmless) trash(store, { type: "trash", ids: real });
  else store.set({ dialog: { kind: "delete", ids: real } });
}
