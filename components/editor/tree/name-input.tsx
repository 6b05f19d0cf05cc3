import {
  type ClipboardEvent,
  type KeyboardEvent,
  type ReactNode,
  useId,
  useLayoutEffect,
  useRef,
} from "react";
import { cx } from "@/components/ui";
import { fold } from "@/lib/model/fold";
import { tidy } from "@/lib/model/text";
import { pasteAt } from "../actions/clipboard";
import { cancelNaming, commitNaming } from "../actions/naming";
import { linesOf } from "../model/clip-text";
import { indexOfRow } from "../model/rows";
import { useStore, useView } from "../store/use-store";

export function NameInput() {
  const store = useStore();
  const typed = useView((view) => view.typed);
  const problem = useView((view) => view.naming?.problem);
  const isTaken = useView(({ naming, outline }) => {
    const parentId = outline.category(naming?.id ?? 0)?.parentId;
    if (!naming || parentId === undefined || !typed) return false;
    const name = fold(tidy(typed));
    return outline
      .children(parentId)
      .some((id) => id !== naming.id && fold(outline.category(id)?.name ?? "") === name);
  });
  const input = useRef<HTMLInputElement>(null);
  const note = useId();

  useLayoutEffect(() => {
    const { naming, outline } = store.view;
    input.current?.focus({ preventScroll: true });
    // Select only an unchanged name. If typed text were selected, the next letter would wipe it.
    if (input.current?.value === outline.category(naming?.id ?? 0)?.name) input.current?.select();
  }, [store]);

  function onKeyDown(event: KeyboardEvent) {
    if (event.nativeEvent.isComposing || !["Enter", "Tab", "Escape"].includes(event.key)) return;
    // A refused name is saved only by Enter, so Tab just moves on.
    if (event.key === "Tab" && problem) return;
    event.preventDefault();
    if (event.key === "Escape") cancelNaming(store);
    else commitNaming(store, { andNext: event.key === "Enter" });
    store.set({ focusOn: { part: "tree" } });
  }

  function onPaste(event: ClipboardEvent) {
    const { naming } = store.view;
    const text = event.clipboardData.getData("text/plain");
    if (naming?.kind !== "create" || typed || linesOf(text).length < 2) return;
    event.preventDefault();
    cancelNaming(store);
    pasteAt(store, naming.placement, text);
  }

  return (
    <span className="relative -ml-1.5 flex max-w-md min-w-0 flex-1">
      <input
        ref={input}
        aria-label="Name"
        aria-invalid={problem ? true : undefined}
        aria-describedby={problem || isTaken ? note : undefined}
        placeholder="Name"
        dir="auto"
        autoComplete="off"
        enterKeyHint="done"
        value={typed}
        onChange={(event) => store.set({ typed: event.target.value })}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
        // A blur saves the name, unless it comes from a switch of windows or the name was refused. Saving a refused
        // name could overwrite a colleague's, which takes an explicit Enter.
        onBlur={() => document.hasFocus() && !problem && commitNaming(store)}
        className={cx(
          "h-6.5 w-full rounded-sm bg-surface px-1.5 outline-2 -outline-offset-1 select-text pointer-coarse:h-8 pointer-coarse:text-lg",
          problem ? "outline-danger" : "outline-accent",
        )}
      />
      {problem && (
        <span
          id={note}
          role="alert"
          className="absolute inset-x-0 top-full z-10 mt-1 rounded-md bg-danger-soft px-2 py-1.5 text-xs text-danger shadow-popup"
        >
          <Problem text={problem} />
        </span>
      )}
      {!problem && isTaken && (
        <span
          id={note}
          role="status"
          className="pointer-events-none absolute top-full left-0 z-10 mt-1 rounded-md bg-warning-soft px-2 py-1.5 text-xs text-warning shadow-popup"
        >
          A sibling has this name already.
        </span>
      )}
    </span>
  );
}

function Problem({ text }: { text: string }) {
  const theirs = useView(({ naming }) => (naming?.kind === "rename" ? naming.expected : null));
  return `${text}. ${theirs ? `Enter saves your text, and Escape keeps “${theirs}”.` : "Enter tries again."}`;
}

/**
 * Shows the name field when someone else has deleted its row or moved it out of sight, so that the
 * typed text is not lost.
 */
export function StrandedName() {
  const stranded = useView(({ naming, rows }) => naming !== null && indexOfRow(rows, naming.id) < 0);
  return (
    stranded && (
      <Stranded>
        <NameInput />
      </Stranded>
    )
  );
}

export function Stranded({ children }: { children: ReactNode }) {
  return (
    <div className="absolute inset-x-3 top-3 z-20 flex flex-col gap-2 rounded-lg border bg-raised p-3 pl-4.5 shadow-popup">
      <p role="alert" className="-ml-1.5">
        The place where you were typing has been moved or deleted. Your text is kept here.
      </p>
      {children}
    </div>
  );
}
