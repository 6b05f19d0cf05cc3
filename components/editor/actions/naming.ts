import { discarded } from "@/components/sync/queue";
import { newTemporaryId } from "@/components/sync/temporary-ids";
import { toast } from "@/components/ui/toast";
import type { Placement } from "@/lib/model/commands";
import { tidy } from "@/lib/model/text";
import { onName } from "../model/columns";
import { isTranslating } from "../model/filter";
import { exists, parentAt } from "../model/outline";
import { indexOfRow } from "../model/rows";
import { only } from "../model/selection";
import { commandFor, type Naming, renumberNaming } from "../store/state";
import type { Store } from "../store/store";
import type { View } from "../store/view";
import { announce } from "./changes";
import { setOpen } from "./folding";
import { warnOfNamesakes } from "./namesakes";
import { openWayTo, reveal, select } from "./reveal";

function begin(store: Store, naming: Naming, typed: string): void {
  leaveNaming(store);
  // Switch to the name's own language, since a refused name can be reopened after the editor has switched to another.
  if (store.view.tree.locales.includes(naming.locale)) store.set({ locale: naming.locale });
  store.set({ naming, typed, cursor: onName, scrollTo: { id: naming.id } });
  openWayTo(store, naming.id);
  if (naming.kind === "wrap") setOpen(store, [naming.id], true);
}

/** The name that is stored in the current language, or null if the default language's name is shown in its place. */
function storedName(store: Store, id: number): string | null {
  const category = store.view.outline.category(id);
  return !category || category.fallback.includes("name") ? null : category.name;
}

export function beginRename(store: Store, id: number): void {
  const name = store.view.outline.category(id)?.name ?? "";
  begin(store, { kind: "rename", id, locale: store.view.locale, expected: storedName(store, id) }, name);
}

/** Runs `act` after leaving the search, if there is one, because a new category would not appear among the results. */
function outsideSearch(store: Store, act: () => void): void {
  const { filter, selection } = store.view;
  if (!filter) return act();
  store.set({ filter: null });
  void store.holdKeys(reveal(store, [...selection.ids], { quiet: true }).then(act));
}

export function beginCreate(store: Store, placement: Placement): void {
  const parentId = parentAt(store.view.outline, placement) ?? null;
  const create = () =>
    begin(
      store,
      { kind: "create", id: newTemporaryId(), locale: store.view.locale, placement, parentId },
      "",
    );
  outsideSearch(store, () => {
    // Where a long top level ends is not known until it is asked for. The new row would be pushed out of view later.
    const endIsUnknown = parentId === null && store.lists.snapshot.lists.get(null)?.next !== undefined;
    if (!endIsUnknown || !("lastChildOf" in placement)) return create();
    const end = new Map([[null, { from: Infinity, to: Infinity }]]);
    void store.holdKeys(store.lists.ask({ spans: end }).done.then(create));
  });
}

export const beginWrap = (store: Store, ids: number[]) =>
  outsideSearch(store, () =>
    begin(store, { kind: "wrap", id: newTemporaryId(), locale: store.view.locale, ids }, ""),
  );

export const cancelNaming = (store: Store) => store.set({ naming: null, typed: "" });

/** Whether the name field holds typed text that would be lost if the field went away. */
export function hasUnsavedName({ naming, typed, outline }: View): boolean {
  if (!naming || !tidy(typed)) return false;
  return naming.kind !== "rename" || tidy(typed) !== (naming.expected ?? outline.category(naming.id)?.name);
}

/**
 * Closes the name field without losing its typed text. The text is sent or, if it has already been
 * refused, kept in a toast.
 */
export function leaveNaming(store: Store): void {
  const { naming, typed } = store.view;
  if (!naming?.problem) return commitNaming(store);
  cancelNaming(store);
  if (typed) offerAgain(store, typed, naming.problem, () => begin(store, naming, typed));
}

/**
 * Replaces the placement of a new category whose neighbour was removed while its name was being typed. The category
 * then goes last in its parent or, if the parent is gone too, last at the top level.
 */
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
  // Pressing Enter on the default language's name saves that name as the translation. Just leaving the field does not.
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
    warnOfNamesakes(store, [naming.id]);
    if (andNext && naming.kind === "create") beginCreate(store, { after: naming.id });
  } else if (andNext && hits && isTranslating(hits.filter)) {
    const next = rows.slice(indexOfRow(rows, naming.id) + 1).find((row) => hits.ids.has(row.id));
    if (!next) return;
    select(store, only([next.id]));
    beginRename(store, next.id);
  }
}

/**
 * Applies a key press to the name field. It is for a key that was held back until after the field had opened, and
 * so never reached the input itself.
 */
export function typeIntoName(store: Store, key: string): void {
  const { naming, typed, outline } = store.view;
  // A rename starts with the old name selected, so the first key replaces all of it.
  const kept = naming?.kind === "rename" && typed === outline.category(naming.id)?.name ? "" : typed;
  if (key === "Enter") commitNaming(store, { andNext: true });
  else if (key === "Escape") cancelNaming(store);
  else if (key === "Backspace") store.set({ typed: kept.replace(/.$/su, "") });
  else if (/^.$/u.test(key)) store.set({ typed: kept + key });
}

/** Sends a name. If it is refused, its field opens again with the text and the reason, or a toast offers to open it. */
async function send(store: Store, naming: Naming, name: string): Promise<void> {
  const answer = await store.send([commandFor(naming, name)], { quiet: true });
  if (answer.ok || answer === discarded) return;
  const problem = answer.error.message;

  const reopen = () => {
    const again = renumberNaming(naming, store.queue.realId);
    // The refusal shows the writer the name that is stored now, so the next attempt may replace that name.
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
