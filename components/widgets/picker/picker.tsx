"use client";

import { type KeyboardEvent, useEffectEvent, useLayoutEffect, useRef, useState } from "react";
import { FormValue } from "../field/form-value";
import { listOf, nameOf, type SingleProps, hostValue } from "../field/single";
import { controlProps, useFormHold, useLabel, useValidity, useValue } from "../field/use-field";
import { explain, Failure } from "../frame/failure";
import { Frame } from "../frame/frame";
import { Icon } from "../frame/icon";
import { Path } from "../frame/path";
import type { Key, PlacedEntry, ValueBy } from "../source/source";
import { useReader } from "../source/use-reader";
import { translator } from "../texts";
import type { Row } from "../tree/rows";
import { pathAbove, readScope } from "../tree/scope";
import { type RowContent, TreeStatus, TreeView } from "../tree/tree-view";
import { useTree } from "../tree/use-tree";
import { Popup } from "./popup";
import { spelledOut } from "./spelled-out";

export interface PickerProps<Id extends Key = number, By extends ValueBy = "id"> extends SingleProps<Id, By> {
  /** Whether there is a button that empties the field. True by default. */
  clearable?: boolean;
  defaultOpen?: boolean;
  /** Told when the field starts and stops showing typed text in place of its value. */
  onTypingChange?: (typing: boolean) => void;
}

const emptyRow: Row = { key: "none", parent: "", level: 1 };
const caretKeys = ["ArrowLeft", "ArrowRight", "Home", "End"];

/** A combobox that chooses one category from a lazy tree with search. */
export function Picker<Id extends Key = number, By extends ValueBy = "id">(
  props: PickerProps<Id, By>,
): React.JSX.Element;
export function Picker(props: PickerProps<Key, ValueBy>) {
  const { emptyLabel, leavesOnly, clearable = true } = props;
  const say = translator(props.texts);
  const input = useRef<HTMLInputElement>(null);
  const [open, setOpen] = useState(props.defaultOpen ?? false);
  /** The typed text, or null while the field shows the name of its value. */
  const [typed, setTyped] = useState<string | null>(null);
  /**
   * Whether the user has left the field without choosing. The typed text then stays, marked as not chosen, so that
   * it can't be mistaken for the value.
   */
  const [left, setLeft] = useState(false);
  /** Whether the caret keys belong to the search text, as they do until Up or Down is pressed. */
  const editing = useRef(false);
  const [changes, setChanges] = useState(0);
  const [value, setValue] = useValue(input, props.value, props.defaultValue ?? null, close);
  const values = listOf(value);
  // An input that is disabled while it has the focus gets no blur event, so the popup is closed here.
  if (open && props.disabled) setOpen(false);
  // Typed text is dropped when the host page sets another value, since it was meant to replace the old value.
  const [typedOver, setTypedOver] = useState(value);
  if (!Object.is(typedOver, value) || (typed !== null && props.disabled)) {
    setTypedOver(value);
    setTyped(null);
  }
  const typing = typed !== null;
  const unchosen = typing && left;

  const reader = useReader(props);
  const {
    scope,
    chosen: [chosen],
  } = readScope(reader, open || typing || values.length ? props : {}, values);
  const tree = useTree(reader, scope, {
    text: typed ?? "",
    // The search stays active while typed text is left in the field, so that the popup opens again with its
    // hits and no other rows.
    enabled: open || typing,
    reveal: chosen,
    first: emptyLabel ? emptyRow : undefined,
  });
  const label = useLabel(input, props, say("categories"));
  useValidity(input, typing ? say("finishChoosing") : props.required && !values.length && say("required"));
  useFormHold(input, typing, () => {
    input.current?.focus();
    setLeft(true);
    show();
  });
  const tellTyping = useEffectEvent((is: boolean) => props.onTypingChange?.(is));
  useLayoutEffect(() => {
    if (!typing) return;
    tellTyping(true);
    return () => tellTyping(false);
  }, [typing]);

  const name = values[0] === undefined ? "" : nameOf(say, values[0], chosen, !!reader.failure);
  const path = chosen && typed === null && pathAbove(scope, chosen);
  // The name is kept selected so that typing replaces it, even if the name arrives or is chosen while the
  // field has the focus.
  useLayoutEffect(() => {
    if (typed === null && input.current?.matches(":focus")) input.current.select();
  }, [name, typed, open]);

  function show() {
    if (open) return;
    tree.reset();
    reader.catalog.retry();
    setOpen(true);
  }

  function close() {
    setOpen(false);
    setTyped(null);
    editing.current = false;
  }

  /**
   * Handles the user leaving the field. Typed text that spells out one category's name chooses it, and empty text
   * clears the value if that is allowed. Any other text stays, and blocks the form's submission.
   */
  function leave() {
    if (!open) return;
    const meant = spelledOut(tree);
    if (typed === null) close();
    else if (meant && canChoose(meant)) choose(meant);
    else if (!typed.trim() && (clearable || !values.length)) choose(null);
    else {
      setOpen(false);
      setLeft(true);
    }
  }

  function choose(category: PlacedEntry | null) {
    close();
    const next = category && hostValue(reader.by, category);
    if (String(next ?? "") === String(value ?? "")) return;
    if (category) reader.remember([category]);
    setValue(next);
    setChanges(changes + 1);
    props.onChange?.(next, category);
  }

  const canChoose = (category: PlacedEntry) =>
    !scope.isDisabled(category) &&
    hostValue(reader.by, category) !== null &&
    !(leavesOnly && category.childrenCount);

  function pick(row: Row) {
    if (!row.category || canChoose(row.category)) choose(row.category ?? null);
    else if (row.open !== undefined) tree.setOpen(row, !row.open);
  }

  function describe({ category, open: unfolded }: Row): RowContent {
    if (!category) return { name: emptyLabel ?? "", selected: !values.length };
    return {
      name: category.name,
      detail: tree.search && pathAbove(scope, category),
      selected: canChoose(category) ? category.id === chosen?.id : undefined,
      disabled: scope.isDisabled(category) || (!canChoose(category) && unfolded === undefined),
    };
  }

  function onKeyDown(event: KeyboardEvent) {
    const { key } = event;
    if (event.nativeEvent.isComposing) return;
    if (!open) {
      if (key !== "ArrowDown" && key !== "ArrowUp" && !(typing && key === "Enter")) return;
      event.preventDefault();
      show();
    } else if (key === "Enter") {
      event.preventDefault();
      if (tree.behind || tree.active?.rest) return;
      if (tree.active) pick(tree.active);
      else reader.catalog.retry();
    } else if (key === "Tab") leave();
    else if (key === "ArrowUp" && event.altKey) close();
    else if (!(editing.current && caretKeys.includes(key)) && tree.onKey(event)) editing.current = false;
  }

  const failure = (
    <Failure
      message={scope.rootMissing ? say("noRoot", { value: props.root ?? "" }) : explain(say, reader.failure)}
      say={say}
      onRetry={() => {
        reader.catalog.retry();
        input.current?.focus();
      }}
    />
  );

  return (
    <Frame widget="picker" className={props.className} nonce={props.nonce}>
      <div
        part="field"
        title={path ? `${path} › ${name}` : undefined}
        onMouseDown={(event) => {
          if (event.target !== input.current || typed === null) event.preventDefault();
        }}
        onClick={(event) => {
          if (input.current?.matches(":disabled")) return;
          event.preventDefault();
          input.current?.focus();
          if (open && event.target !== input.current) leave();
          else show();
        }}
      >
        {path && <Path text={path} id={`${tree.id}path`} />}
        <input
          {...controlProps(props)}
          ref={input}
          role="combobox"
          autoComplete="off"
          spellCheck={false}
          aria-haspopup="tree"
          aria-autocomplete="list"
          aria-expanded={open}
          aria-required={props.required}
          aria-invalid={unchosen || props["aria-invalid"]}
          aria-controls={open ? tree.id : undefined}
          aria-activedescendant={open && tree.active ? tree.rowId(tree.active) : undefined}
          aria-describedby={
            [path && `${tree.id}path`, props["aria-describedby"]].filter(Boolean).join(" ") || undefined
          }
          placeholder={open || typing ? say("search") : (emptyLabel ?? say("placeholder"))}
          value={typed ?? name}
          onChange={(event) => {
            event.stopPropagation();
            show();
            setTyped(event.currentTarget.value);
            setLeft(false);
            editing.current = event.currentTarget.value !== "";
          }}
          onKeyDown={onKeyDown}
          onFocus={(event) => {
            event.currentTarget.select();
            if (typing) show();
          }}
          // A blur from switching windows does not count as leaving: the field is still the page's active element,
          // and the typed text may be half a name.
          onBlur={(event) => (typing && !event.currentTarget.ownerDocument.hasFocus()) || leave()}
        />
        {/* This notice is inside the field, because a new line below it would move the button
            that is being pressed. */}
        {unchosen && (
          <span part="unchosen" role="alert">
            {say("notChosen")}
          </span>
        )}
        {clearable && (values.length > 0 || unchosen) && !props.disabled && (
          <button
            type="button"
            part="clear"
            aria-label={say("clear")}
            onClick={(event) => {
              event.stopPropagation();
              choose(null);
              input.current?.focus();
            }}
          >
            <Icon name="cross" />
          </button>
        )}
        <Icon name="down" />
      </div>
      {open ? (
        <Popup onLeave={leave} onEscape={close}>
          {unchosen && <div part="note">{say("finishChoosing")}</div>}
          <TreeView
            {...label}
            tree={tree}
            say={say}
            describe={describe}
            onPick={pick}
            tabIndex={-1}
            aria-busy={reader.busy || tree.behind}
            data-paths={tree.search ? "" : undefined}
          />
          <TreeStatus tree={tree} say={say} quiet={reader.busy || !!reader.failure || scope.rootMissing} />
          {failure}
        </Popup>
      ) : (
        failure
      )}
      <FormValue
        name={props.name}
        form={props.form}
        disabled={props.disabled}
        values={[value ?? ""]}
        changes={changes}
      />
    </Frame>
  );
}
