"use client";

import { type KeyboardEvent, useRef, useState } from "react";
import { FormValue } from "../field/form-value";
import { nameOf, hostValue } from "../field/single";
import { controlProps, useFormHold, useLabel, useValidity, useValue } from "../field/use-field";
import { explain, Failure } from "../frame/failure";
import { Frame } from "../frame/frame";
import { Icon } from "../frame/icon";
import type { FieldProps, Value } from "../props";
import { type Key, type ValueBy, valueOf } from "../source/source";
import { useReader } from "../source/use-reader";
import { translator } from "../texts";
import { typeAhead } from "../tree/keys";
import type { Row } from "../tree/rows";
import { pathAbove, readScope, resolveScope } from "../tree/scope";
import { type RowContent, TreeStatus, TreeView } from "../tree/tree-view";
import { useTree } from "../tree/use-tree";
import { branchesOf, tickLimit } from "./branches";
import { Chips } from "./chips";
import { type Cascade, Ticks } from "./ticks";
import { useEdits } from "./use-edits";

export interface CheckboxTreeProps<Id extends Key = number, By extends ValueBy = "id"> extends FieldProps<
  Id,
  By
> {
  value?: readonly Value<NoInfer<Id>, By>[];
  defaultValue?: readonly Value<NoInfer<Id>, By>[];
  onChange?: NoInfer<(values: Value<Id, By>[]) => void>;
  /** `none` by default: each tick stands alone. */
  cascade?: Cascade;
  /** The most values that can be chosen. */
  max?: number;
}

const typeAheadPause = 600;

/** Chooses many categories from a lazy tree of three-state boxes. */
export function CheckboxTree<Id extends Key = number, By extends ValueBy = "id">(
  props: CheckboxTreeProps<Id, By>,
): React.JSX.Element;
export function CheckboxTree(props: CheckboxTreeProps<Key, ValueBy>) {
  const { cascade = "none", max = Infinity, disabled } = props;
  const say = translator(props.texts);
  const input = useRef<HTMLInputElement>(null);
  const letters = useRef({ typed: "", at: 0 });
  const [text, setText] = useState("");
  const [changes, setChanges] = useState(0);
  const [given, setValues] = useValue(input, props.value, props.defaultValue ?? [], onReset);
  const values = [...new Map(given.map((value) => [String(value), value])).values()];
  const edits = useEdits(values, (next) => {
    setValues(next);
    setChanges((count) => count + 1);
    props.onChange?.(next);
  });

  const reader = useReader(props);
  const { scope, chosen } = readScope(reader, props, values);
  const ticks = new Ticks(
    chosen.filter((category) => !!category),
    scope,
    cascade,
  );
  const tree = useTree(reader, scope, { text, grouped: true });
  const label = useLabel(input, props, say("categories"));
  useValidity(
    input,
    (edits.pending && say("loading")) ||
      (values.length > max && say("overMax", { max })) ||
      (props.required && !values.length && say("required")),
  );
  useFormHold(input, edits.pending, () => input.current?.reportValidity());

  function onReset() {
    setText("");
    edits.abandon();
  }

  function toggle({ category }: Row) {
    if (!category || !ticks.canToggle(category) || input.current?.matches(":disabled")) return;
    edits.run(async (before) => {
      const now = await resolveScope(reader, props, before);
      const current = new Ticks(now.chosen, now.scope, cascade);
      const result = await current.toggle(category, branchesOf(reader));
      if ("refused" in result)
        return { note: say(result.refused, { name: result.category.name, limit: tickLimit }) };

      const known = new Set(now.chosen.map((one) => valueOf(reader.by, one)));
      const unknown = before.filter((value) => !known.has(String(value)));
      const after = [...unknown, ...result.chosen.flatMap((one) => hostValue(reader.by, one) ?? [])];
      const ticked = current.state(category) !== true;
      if (after.length > max && after.length > before.length) return { note: say("overMax", { max }) };
      reader.remember(result.chosen);
      const unseen = cascade !== "none" && tree.search && category.childrenCount > 0;
      return {
        values: after,
        note: unseen ? say(ticked ? "tickedUnseen" : "untickedUnseen", { name: category.name }) : undefined,
      };
    });
  }

  function describe({ category }: Row): RowContent {
    const checked = !!category && ticks.state(category);
    return {
      name: category?.name ?? "",
      checked,
      disabled: disabled || !category || !ticks.canToggle(category),
      mark: <span part="box">{checked && <Icon name={checked === true ? "check" : "dash"} />}</span>,
    };
  }

  function onTreeKey(event: KeyboardEvent) {
    const { key, timeStamp: at } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || tree.onKey(event)) return;
    if (key === " " || key === "Enter") {
      event.preventDefault();
      if (tree.active) toggle(tree.active);
    } else if (key.length === 1) {
      const typed = (at - letters.current.at < typeAheadPause ? letters.current.typed : "") + key;
      letters.current = { typed, at };
      const row = typeAhead(tree.rows, tree.index, typed);
      if (row) tree.activate(row);
    }
  }

  function onSearchKey(event: KeyboardEvent<HTMLInputElement>) {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Escape" && text) {
      event.nativeEvent.stopImmediatePropagation();
      event.stopPropagation();
      setText("");
    } else if (event.key === "ArrowDown" || event.key === "Enter") {
      event.currentTarget.closest("[part=panel]")?.querySelector<HTMLElement>("[role=tree]")?.focus();
    } else return;
    event.preventDefault();
  }

  const focusSearch = () => input.current?.focus();
  const chips = values.map((value, index) => {
    const category = chosen[index];
    return {
      value,
      name: nameOf(say, value, category, !!reader.failure),
      path: category ? pathAbove(scope, category) : "",
      removable: !category || !scope.isDisabled(category),
    };
  });

  return (
    <Frame widget="checkbox-tree" role="group" {...label} className={props.className} nonce={props.nonce}>
      <div part="panel">
        <div part="field">
          <Icon name="search" />
          <input
            {...controlProps(props)}
            ref={input}
            type="search"
            autoComplete="off"
            spellCheck={false}
            aria-label={say("search")}
            aria-labelledby={undefined}
            aria-controls={tree.id}
            placeholder={say("search")}
            value={text}
            onChange={(event) => {
              event.stopPropagation();
              setText(event.currentTarget.value);
            }}
            onKeyDown={onSearchKey}
          />
          {text && (
            <button
              type="button"
              part="clear"
              aria-label={say("clear")}
              onClick={() => {
                setText("");
                focusSearch();
              }}
            >
              <Icon name="cross" />
            </button>
          )}
          {max < Infinity && <bdi part="count">{say("count", { count: values.length, max })}</bdi>}
        </div>
        <TreeView
          {...label}
          tree={tree}
          say={say}
          describe={describe}
          onPick={toggle}
          onKeyDown={onTreeKey}
          tabIndex={disabled || !tree.rows.length ? -1 : 0}
          aria-multiselectable
          aria-required={props.required}
          aria-disabled={disabled}
          aria-busy={reader.busy || tree.behind || edits.pending}
          aria-activedescendant={tree.active && tree.rowId(tree.active)}
        />
        <TreeStatus tree={tree} say={say} quiet={reader.busy || !!reader.failure || scope.rootMissing} />
      </div>
      <Failure
        message={
          scope.rootMissing
            ? say("noRoot", { value: props.root ?? "" })
            : explain(say, edits.failure ?? reader.failure)
        }
        say={say}
        onRetry={() => {
          reader.catalog.retry();
          edits.retry();
          focusSearch();
        }}
      />
      <div role="status" part={edits.note ? "note" : "unseen"}>
        {edits.note}
      </div>
      <Chips
        chips={chips}
        say={say}
        disabled={disabled}
        onRemove={(value) => edits.run((before) => ({ values: before.filter((other) => other !== value) }))}
        onLastRemoved={focusSearch}
      />
      <FormValue name={props.name} form={props.form} disabled={disabled} values={values} changes={changes} />
    </Frame>
  );
}
