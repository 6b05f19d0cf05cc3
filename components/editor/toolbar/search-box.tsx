import { Search } from "lucide-react";
import { type KeyboardEvent, useEffect, useLayoutEffect, useRef, useState } from "react";
import { Input, Spinner } from "@/components/ui";
import { limits } from "@/lib/model/limits";
import { tidy } from "@/lib/model/text";
import { enterResults, narrow } from "../actions/search";
import { useStore, useView } from "../store/use-store";

const typingPause = 120;

export function SearchBox() {
  const store = useStore();
  const sought = useView((view) => view.filter?.text ?? "");
  const searching = useView((view) => view.outdated && view.filter !== null);
  const focusOn = useView((view) => view.focusOn);
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const [box, setBox] = useState({ text: sought, sought });
  if (box.sought !== sought) setBox({ text: sought ? box.text : "", sought });

  useLayoutEffect(() => {
    if (focusOn?.part !== "search") return;
    input.current?.focus();
    input.current?.select();
  }, [focusOn]);
  useEffect(() => () => clearTimeout(timer.current), []);

  function seek(text: string) {
    clearTimeout(timer.current);
    if (tidy(text) || store.view.filter?.text) narrow(store, { text: tidy(text) });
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
