import { useEffect, useRef } from "react";
import type { Key } from "../source/source";

interface Props {
  name?: string;
  form?: string;
  disabled?: boolean;
  values: readonly Key[];
  /**
   * Counts the user's changes. After each, `input` and `change` events are fired once `values`
   * holds the new values.
   */
  changes: number;
}

// Every option is selected by default, so that a form's reset does not deselect it. The widget
// handles the reset itself.
const keepSelected = (option: HTMLOptionElement | null) => {
  if (option) option.defaultSelected = true;
};

/** Carries the values in the form. It is a hidden select, because React's `onChange` ignores hidden inputs. */
export function FormValue({ values, changes, ...attributes }: Props) {
  const select = useRef<HTMLSelectElement>(null);
  const texts = values.map(String);
  const content = JSON.stringify(texts);
  const announced = useRef({ content, changes });
  useEffect(() => {
    if (content === announced.current.content) return;
    const byUser = changes !== announced.current.changes;
    announced.current = { content, changes };
    if (!byUser) return;
    for (const type of ["input", "change"]) select.current?.dispatchEvent(new Event(type, { bubbles: true }));
  }, [content, changes]);

  return (
    <select {...attributes} ref={select} hidden multiple value={texts} onChange={() => {}}>
      {texts.map((text) => (
        <option key={text} ref={keepSelected} value={text} />
      ))}
    </select>
  );
}
