import { type ChangeEvent, type KeyboardEvent, useEffect, useLayoutEffect, useRef } from "react";
import type { Category } from "@/lib/model/answers";
import { keyOfCell, leaveCell, strandedSlot } from "../actions/cells";
import { ChoiceInput } from "../details/choice-input";
import type { Cell } from "../model/cell-edits";
import type { Text } from "../model/texts";
import { typeOver } from "../store/slots";
import { useStore } from "../store/use-store";
import { typedTexts, useTypedText } from "../store/use-typed-texts";

/** The input that lies over a cell while it is edited. However it closes, Escape apart, its text is saved. */
export function CellInput({ cell, category, text }: { cell: Cell; category: Category; text: Text }) {
  const store = useStore();
  const key = keyOfCell(store, cell, text.name);
  const value = useTypedText(key)?.text ?? text.stored;
  const frame = useRef<HTMLDivElement>(null);
  useEffect(
    () => () => {
      if (strandedSlot(store) !== key) void typedTexts.save(key);
    },
    [store, key],
  );
  useLayoutEffect(() => {
    const control = frame.current?.querySelector<HTMLElement>("textarea, select");
    control?.focus({ preventScroll: true });
    if (control instanceof HTMLTextAreaElement) control.selectionStart = control.value.length;
  }, []);

  const control = {
    "aria-label": `${cell.column.label} of ${category.name}`,
    value,
    placeholder: text.standIn,
    onChange: ({ target }: ChangeEvent<HTMLTextAreaElement | HTMLSelectElement>) =>
      typeOver(store, category, cell.column.locale, text, target.value),
    // A switch of windows leaves the input open.
    onBlur: () => document.hasFocus() && store.set({ editingCell: null }),
    onKeyDown(event: KeyboardEvent) {
      const needsArrows = text.choices ?? value.includes("\n");
      if (event.nativeEvent.isComposing || (event.key.startsWith("Arrow") && needsArrows)) return;
      if (leaveCell(store, (event.shiftKey ? "Shift+" : "") + event.key)) event.preventDefault();
    },
  };
  return (
    <div ref={frame} data-cell-input className="absolute top-0 left-0 z-10 w-full text-ink select-text">
      {text.choices ? (
        <ChoiceInput choices={text.choices} readOnly={false} {...control} />
      ) : (
        <textarea
          {...control}
          rows={1}
          dir="auto"
          enterKeyHint="done"
          className="block field-sizing-content max-h-48 min-h-8 w-full resize-none bg-surface px-2 py-1.5 shadow-popup outline-2 -outline-offset-2 outline-accent pointer-coarse:min-h-10 pointer-coarse:text-lg"
        />
      )}
    </div>
  );
}
