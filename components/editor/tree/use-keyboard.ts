import { type RefObject, useEffect } from "react";
import { type Action, isOffered, perform } from "../actions/action";
import { actions } from "../actions/all";
import { pasteInSight } from "../actions/editing";
import { typeIntoName } from "../actions/naming";
import { focusedIndex } from "../actions/navigate";
import { select } from "../actions/reveal";
import { matches } from "../model/keys";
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
      return tree.current?.contains(document.activeElement) ? "tree" : "elsewhere";
    }

    /**
     * Runs `act` after any keys that were held back before it. If one of those has opened a name field, this key is
     * typed into the field instead.
     */
    function inTurn({ key, ctrlKey, metaKey }: KeyboardEvent, act: () => void) {
      store.inTurn(() => {
        const { naming } = store.view;
        if (!naming || naming.problem) act();
        else if (!ctrlKey && !metaKey) typeIntoName(store, key);
      });
    }

    function type(event: KeyboardEvent) {
      const text = (event.timeStamp - typing.at < typingPause ? typing.text : "") + event.key;
      Object.assign(typing, { text, at: event.timeStamp });
      event.preventDefault();
      inTurn(event, () => {
        const id = typeAhead(store.view.outline, store.view.rows, focusedIndex(store.view), text);
        if (id) select(store, only([id]));
      });
    }

    function onKeyDown(event: KeyboardEvent) {
      const place = placeOf(event);
      if (!place || event.defaultPrevented || event.isComposing || tree.current?.dataset.dragging) return;
      const printable = place === "tree" && /^.$/u.test(event.key) && !event.ctrlKey && !event.metaKey;
      if (printable && event.timeStamp - typing.at < typingPause) {
        type(event);
        return;
      }

      const action = Object.values<Action>(actions).find(({ keys }) =>
        keys?.some((key) => matches(event, key)),
      );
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
      if (!store.view.canEdit || !tree.current?.contains(document.activeElement)) return;
      if (document.activeElement instanceof HTMLInputElement) return;
      event.preventDefault();
      const text = event.clipboardData?.getData("text/plain");
      store.inTurn(() => pasteInSight(store, "inside", text));
    }

    const listening = new AbortController();
    document.addEventListener("keydown", onKeyDown, listening);
    document.addEventListener("paste", onPaste, listening);
    return () => listening.abort();
  }, [store, tree]);
}
