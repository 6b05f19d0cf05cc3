import { discarded } from "@/components/sync/queue";
import { newTemporaryId } from "@/components/sync/temporary-ids";
import { toast } from "@/components/ui/toast";
import type { Placement } from "@/lib/model/commands";
import { tidy } from "@/lib/model/text";
import { exists, parentAt } from "../model/outline";
import { indexOfRow } from "../model/rows";
import { only } from "../model/selection";
import { commandFor, type Naming, renumberNaming } from "../store/state";
import type { Store } from "../store/store";
import type { View } from "../store/view";
import { announce } from "./changes";
import { setOpen } from "./folding";
import { openWayTo, reveal, select } from "./reveal";

function begin(store: Store, naming: Naming, typed: string): void {
  leaveNaming(store);
  // A refused name can be taken up again after a switch to another language.
  if (store.view.tree.locales.includes(naming.locale)) store.set({ locale: naming.locale });
  store.set({ naming, typed, scrollTo: { id: naming.id } });
  openWayTo(store, naming.id);
  if (naming.kind === "wrap") setOpen(store, [naming.id], true);
}

/** What is stored in this language: nothing, where the default language's name stands in. */
function storedName(store: Store, id: number): string | null {
  const category = store.view.outline.category(id);
  return !category || category.fallback.includes("name") ? null : category.name;
}

export function beginRename(store: Store, id: number): void {
  const name = store.view.outline.category(id)?.name ?? "";
  begin(store, { kind: "rename", id, locale: store.view.locale, expected: storedName(store, id) }, name);
}

/** A new category would not match the search, so it is added in the whole tree. */
function outsideSearch(store: Store, act: () => void): void {
  const { filter, selection } = store.view;
  if (!filter) return act();
  store.set({ filter: null });
  void store.holdKeys(reveal(store, [...selection.ids], { quiet: true }).then(act));
}

export function beginCreate(store: Store, placement: Placement): void {
  const parentId = parentAt(store.view.outline, placement) ?? null;
  outsideSearch(store, () =>
    begin(
      store,
      { kind: "create", id: newTemporaryId(), locale: store.view.locale, placement, parentId },
      "",
    ),
  );
}

export const beginWrap = (store: Store, ids: number[]) =>
  outsideSearch(store, () =>
    begin(store, { kind: "wrap", id: newTemporaryId(), locale: store.view.locale, ids }, ""),
  );

export const cancelNaming = (store: Store) => store.set({ naming: null, typed: "" });

/** Whether the name's field holds text that would be lost with it. */
export function hasUnsavedName({ naming, typed, outline }: View): boolean {
  if (!naming || !tidy(typed)) return false;
  return naming.kind !== "rename" || tidy(typed) !== (naming.expected ?? outline.category(naming.id)?.name);
}

/** Closes the field without losing its text: that is sent or, if it has been refused, kept in a toast. */
export function leaveNaming(store: Store): void {
  const { naming, typed } = store.view;
  if (!naming?.problem) return commitNaming(store);
  cancelNaming(store);
  if (typed) offerAgain(store, typed, naming.problem, () => begin(store, naming, typed));
}

/** A new category whose neighbour went while it was being named goes last in its parent, or else in the tree. */
function stillPlaceable({ view: { outline } }: Store, naming: Naming): Naming {
  if (naming.kind !== "create" || exists(outline, naming.id)) return naming;
  const parentId = naming.parentId !== null && exists(outline, naming.parentId) ? naming.parentId : null;
  return { ...naming, parentId, placement: { lastChildOf: parentId } };
}

/** Sends the typed name. With `andNext`, goes on to a new sibling, or to the next name to translate. */
export function commitNaming(store: Store, { andNext = false } = {}): void {
  const { naming, typed, hits, rows, outline } = store.view;
  if (!naming) return;
  const name = tidy(typed);
  // Enter on the default language's name makes it the translation. Just leaving the field does not.
  const standIn = andNext ? null : outline.category(naming.id)?.name;
  const untouched = naming.kind === "rename" && name === (naming.expected ?? standIn);
  if (!name || untouched) return cancelNaming(store);

  const placed = stillPlaceable(store, naming);
  cancelNaming(store);
  void send(store, placed, name);

  if (naming.kind !== "rename") {
    openWayTo(store, naming.id);
    select(store, only([naming.id]));
    announce(store, `Added ${name}`);
    if (andNext && naming.kind === "create") beginCreate(store, { after: naming.id });
  } else if (andNext && hits && hits.filter.text === null) {
    const next = rows.slice(indexOfRow(rows, naming.id) + 1).find((row) => hits.ids.has(row.id));
    if (!next) return;
    select(store, only([next.id]));
    beginRename(store, next.id);
  }
}

/** A key that was held back until after the field had opened, and so never reached it. */
export function typeIntoName(store: Store, key: string): void {
  const { naming, typed, outline } = store.view;
  // A name that is being renamed starts out selected.
  const kept = naming?.kind === "rename" && typed === outline.category(naming.id)?.name ? "" : typed;
  if (key === "Enter") commitNaming(store, { andNext: true });
  else if (key === "Escape") cancelNaming(store);
  else if (key === "Backspace") store.set({ typed: kept.replace(/.$/su, "") });
  else if (/^.$/u.test(key)) store.set({ typed: kept + key });
}

/** A name that is refused goes back into its field, with the reason. */
async function send(store: Store, naming: Naming, name: string): Promise<void> {
  const answer = await store.send([commandFor(naming, name)], { quiet: true });
  if (answer.ok || answer === discarded) return;
  const problem = answer.error.message;

  const reopen = () => {
    const again = renumberNaming(naming, store.queue.realId);
    // Having seen the other name, the writer may now replace it.
    const expected = again.kind === "rename" && { expected: storedName(store, again.id) };
    begin(store, { ...again, ...expected, problem }, name);
  };
  if (answer.error.code === "conflict") await store.holdKeys(store.lists.ask({ touched: null }).done);

  const { naming: other, typed, dialog } = store.view;
  const free = store.running && !dialog && !(other && typed) && store.view.locale === naming.locale;
  if (free) reopen();
  else offerAgain(store, name, problem, reopen);
}

function offerAgain(store: Store, name: string, problem: string, reopen: () => void): void {
  const action = store.running ? { label: "Edit again", onClick: reopen } : undefined;
  toast(`“${name}” was not saved. ${problem}`, { tone: "error", timeout: 0, action });
}
