import { useEffect } from "react";
import { Textarea } from "@/components/ui";
import { strandedSlot } from "../actions/cells";
import type { TypedText } from "../store/typed-texts";
import { useStore, useView } from "../store/use-store";
import { typedTexts, useTypedText } from "../store/use-typed-texts";
import { Stranded } from "../tree/name-input";

/** Lets the typing in a cell go on when its row has gone. */
export function StrandedCell() {
  const store = useStore();
  const typed = useTypedText(useView(() => strandedSlot(store)));
  return typed && <StrandedInput typed={typed} />;
}

function StrandedInput({ typed: { slot, text, seen } }: { typed: TypedText }) {
  const store = useStore();
  const close = () => store.set({ editingCell: null, focusOn: { part: "tree" } });
  // If the row comes back, its own input takes over.
  useEffect(
    () => () => {
      if (store.view.editingCell?.slot !== slot.key || !store.running) void typedTexts.save(slot.key);
    },
    [store, slot.key],
  );
  return (
    <Stranded>
      <Textarea
        autoFocus
        onFocus={({ target }) => (target.selectionStart = text.length)}
        aria-label={slot.title}
        dir="auto"
        value={text}
        onChange={({ target }) => typedTexts.type(slot, target.value, seen)}
        onBlur={() => document.hasFocus() && store.set({ editingCell: null })}
        onKeyDown={(event) => {
          const { key, shiftKey, nativeEvent } = event;
          if (nativeEvent.isComposing || shiftKey || (key !== "Enter" && key !== "Escape")) return;
          event.preventDefault();
          if (key === "Escape") typedTexts.discard(slot.key);
          close();
        }}
      />
    </Stranded>
  );
}
