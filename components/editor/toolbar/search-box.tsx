import { Search } from "lucide-react";
import { type KeyboardEvent, useEffect, useLayoutEffect, useRef, useState } from "react";
import { Button, Input, Spinner } from "@/components/ui";
import { limits } from "@/lib/model/limits";
import { counted, tidy } from "@/lib/model/text";
import { enterResults, leaveSearch, search, showMoreHits } from "../actions/search";
import { useStore, useView } from "../store/use-store";

const typingPause = 120;

export function SearchBox() {
  const store = useStore();
  const sought = useView((view) => view.filter?.text ?? "");
  const searching = useView((view) => view.outdated && view.filter !== null);
  const focusOn = useView((view) => view.focusOn);
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const [box, setBox] = useState({ text: "", sought });
  if (box.sought !== sought) setBox({ text: sought ? box.text : "", sought });

  useLayoutEffect(() => {
    if (focusOn?.part !== "search") return;
    input.current?.focus();
    input.current?.select();
  }, [focusOn]);
  useEffect(() => () => clearTimeout(timer.current), []);

  function seek(text: string) {
    clearTimeout(timer.current);
    if (tidy(text)) search(store, tidy(text));
    else if (store.view.filter?.text) leaveSearch(store);
  }

  function type(text: string) {
    setBox({ text, sought });
    clearTimeout(timer.current);
    if (text) timer.current = setTimeout(() => seek(text), typingPause);
    else seek("");
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.nativeEvent.isComposing || !["Escape", "Enter", "ArrowDown"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "Escape") type("");
    else seek(box.text);
    if (event.key === "Escape") store.set({ focusOn: { part: "tree" } });
    else void store.holdKeys(enterResults(store));
  }

  return (
    <Input
      ref={input}
      type="search"
      aria-label="Search categories"
      placeholder="Search"
      autoComplete="off"
      maxLength={limits.name}
      icon={searching ? <Spinner /> : <Search />}
      value={box.text}
      onChange={(event) => type(event.target.value)}
      onKeyDown={onKeyDown}
      className="max-w-80 flex-1"
    />
  );
}

/** Says how many categories the search or filter has found, and has the button that shows the whole tree again. */
export function ResultsBar() {
  const store = useStore();
  const hits = useView((view) => view.hits);
  const translating = hits?.filter.text === null;
  const found = translating
    ? counted(hits.ids.size, "untranslated name")
    : counted(hits?.ids.size ?? 0, "match", "matches");
  return (
    <div className={hits ? "flex h-9 shrink-0 items-center gap-2 border-b bg-subtle pr-2 pl-3" : undefined}>
      <p aria-live="polite" className="mr-auto truncate text-xs text-muted">
        {hits && (hits.more ? `The first ${found}` : found)}
        {translating && store.view.canEdit && hits.ids.size > 0 && ". F2 translates one, and Enter goes on."}
      </p>
      {hits?.more && (
        <Button size="sm" variant="ghost" onClick={() => showMoreHits(store)}>
          Show more
        </Button>
      )}
      {hits && (
        <Button
          size="sm"
          variant="ghost"
          onClick={() => {
            leaveSearch(store);
            store.set({ focusOn: { part: "tree" } });
          }}
        >
          Show whole tree
        </Button>
      )}
    </div>
  );
}
