import { type RefObject, useEffect } from "react";
import { isOffered, perform } from "../actions/action";
import { actionFor, actions } from "../actions/all";
import { editCell, isEditingCell, typeIntoCell } from "../actions/cells";
import { isOfClip } from "../actions/clipboard";
import { pasteInSight } from "../actions/editing";
import { typeIntoName } from "../actions/naming";
import { focusedIndex } from "../actions/navigate";
import { pasteCells } from "../actions/ranges";
import { onValues } from "../actions/table";
import { select } from "../actions/reveal";
import { only } from "../model/selection";
import { typeAhead } from "../model/type-ahead";
import type { Store } from "../store/store";

const typingPause = 700;
const ownsItsKeys = "input, textarea, select, [contenteditable], [role=dialog], [role=menu]";

export function useKeyboard(store: Store, tree: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const typing = { text: "", at: -Infinity };

    /** Whether a key was pressed in the tree or elsewhere. Undefined if the key belongs to a field, dialog or menu. */
    function placeOf(event: Event): "tree" | "elsewhere" | undefined {
      const [target] = event.composedPath();
      const { dialog, menu } = store.view;
      if (!(target instanceof Element) || target.closest(ownsItsKeys) || dialog || menu) return undefined;
      return tree.current?.contains(document.activeElement) && target.role !== "separator"
        ? "tree"
        : "elsewhere";
    }

    /**
     * Runs `act` after any keys that were held back before it. If one of those has opened a name field or a cell,
     * this key is typed into that instead.
     */
    function inTurn({ key, ctrlKey, metaKey }: KeyboardEvent, act: () => void) {
      store.inTurn(() => {
        const { naming } = store.view;
        const typeInto = naming && !naming.problem ? typeIntoName : isEditingCell(store) && typeIntoCell;
        if (!typeInto) act();
        else if (!ctrlKey && !metaKey) typeInto(store, key);
      });
    }

    function type(event: KeyboardEvent) {
      event.preventDefault();
      if (store.view.layout.isTable && store.view.canEdit) {
        inTurn(event, () => editCell(store, event.key));
        return;
      }
      const text = (event.timeStamp - typing.at < typingPause ? typing.text : "") + event.key;
      Object.assign(typing, { text, at: event.timeStamp });
      inTurn(event, () => {
        const id = typeAhead(store.view.outline, store.view.rows, focusedIndex(store.view), text);
        if (id) select(store, only([id]));
      });
    }

    function onKeyDown(event: KeyboardEvent) {
      const place = placeOf(event);
      if (!place || event.defaultPrevented || event.isComposing || tree.current?.dataset.dragging) return;
      // Windows reports AltGr, which types letters such as ł, as Ctrl and Alt.
      const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
      const printable = place === "tree" && /^.$/u.test(event.key) && !isShortcut;
      // In a value's cell, signs such as / are text and no shortcuts.
      const isValue = store.view.canEdit && onValues(store.view) && event.key !== " ";
      if (printable && (isValue || event.timeStamp - typing.at < typingPause)) {
        type(event);
        return;
      }

      const action = actionFor(event, store.view);
      // The paste shortcut is left to the browser, because only its paste event may read the system's clipboard.
      if (action === actions.paste) return;
      if (action && isOffered(action, store.view) && (place === "tree" || action.anywhere)) {
        event.preventDefault();
        typing.at = -Infinity;
        // A Delete key held a moment too long would take the next row as well.
        if (!(event.repeat && action === actions.delete)) inTurn(event, () => perform(store, action));
      } else if (printable) type(event);
      else if (place === "tree" && event.key === "Backspace") inTurn(event, () => undefined);
    }

    function onPaste(event: ClipboardEvent) {
      if (event.defaultPrevented || !store.view.canEdit || !tree.current?.contains(document.activeElement))
        return;
      if (document.activeElement?.matches(ownsItsKeys)) return;
      event.preventDefault();
      const text = event.clipboardData?.getData("text/plain") ?? "";
      store.inTurn(() => {
        const { layout, clip, rows } = store.view;
        if (layout.isTable && rows.length > 0 && text && !(clip && isOfClip(clip, text)))
          pasteCells(store, text);
        else pasteInSight(store, "inside", text);
      });
    }

    const listening = new AbortController();
    document.addEventListener("keydown", onKeyDown, listening);
    document.addEventListener("paste", onPaste, listening);
    return () => listening.abort();
  }, [store, tree]);
}
