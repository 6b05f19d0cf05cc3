import { type RefObject, useContext, useEffect, useEffectEvent, useLayoutEffect, useState } from "react";
import { type Control, Host } from "../frame/host";
import { useFromPage } from "../frame/use-from-page";
import type { FieldProps } from "../props";
import type { Key, ValueBy } from "../source/source";

/**
 * A field's value, which is controlled if `given` is defined and otherwise kept here. The kept value goes back to
 * `initial` when the form is reset.
 */
export function useValue<V>(
  control: RefObject<Control | null>,
  given: V | undefined,
  initial: V,
  onReset?: () => void,
) {
  const [own, setOwn] = useState(initial);
  const reset = useEffectEvent((event: Event) => {
    if (event.target !== control.current?.form || event.defaultPrevented) return;
    setOwn(initial);
    onReset?.();
  });
  useEffect(() => {
    const root = control.current?.getRootNode();
    const listener = (event: Event) => reset(event);
    root?.addEventListener("reset", listener);
    return () => root?.removeEventListener("reset", listener);
  }, [control]);
  return [given === undefined ? own : given, setOwn] as const;
}

/** Keeps the form from being sent while there is a problem. */
export function useValidity(control: RefObject<Control | null>, problem: string | false | undefined) {
  const { onControl } = useContext(Host);
  useLayoutEffect(() => {
    if (!control.current) return;
    control.current.setCustomValidity(problem || "");
    onControl?.(control.current);
  });
}

/**
 * Blocks the form's submission while the field shows something that is not its value yet. Validity alone would not
 * stop a form with `novalidate`. A button with `formnovalidate`, such as Cancel, still submits.
 */
export function useFormHold(control: RefObject<Control | null>, holding: boolean, onHeld: () => void) {
  const host = useContext(Host);
  const hold = useEffectEvent((event: SubmitEvent) => {
    if (event.submitter?.hasAttribute("formnovalidate") || control.current?.matches(":disabled")) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    onHeld();
  });
  useLayoutEffect(() => {
    const form = holding ? (host.form?.() ?? control.current?.form) : null;
    const listener = (event: SubmitEvent) => hold(event);
    form?.addEventListener("submit", listener, { capture: true });
    return () => form?.removeEventListener("submit", listener, { capture: true });
  }, [control, host, holding]);
}

/** The text of the labels. If a label is wrapped around the field, the field's own text is left out. */
export const labelText = (labels: Iterable<Node>, field: Node) =>
  [...labels]
    .flatMap((label) => [...label.childNodes].filter((node) => !node.contains(field)))
    .map((node) => node.textContent)
    .join(" ")
    .replace(/\s+/g, " ")
    .trim();

/**
 * The ARIA attributes that give another part of the widget, such as its tree, the same accessible
 * name as its control.
 */
export function useLabel(
  control: RefObject<Control | null>,
  props: FieldProps<Key, ValueBy>,
  fallback: string,
) {
  const label = useFromPage(
    () => (control.current ? labelText(control.current.labels ?? [], control.current) : ""),
    "",
  );
  return {
    "aria-label": props["aria-label"] || label || fallback,
    "aria-labelledby": props["aria-labelledby"],
  };
}

/** What every field hands on to its control. */
export const controlProps = (props: FieldProps<Key, ValueBy>) => ({
  part: "input",
  id: props.id,
  form: props.form,
  disabled: props.disabled,
  autoFocus: props.autoFocus,
  "aria-label": props["aria-label"],
  "aria-labelledby": props["aria-labelledby"],
  "aria-describedby": props["aria-describedby"],
  "aria-invalid": props["aria-invalid"],
});
