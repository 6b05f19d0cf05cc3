"use client";

import { useEffectEvent, useLayoutEffect, useRef } from "react";
import { listOf, nameOf, type SingleProps, hostValue } from "../field/single";
import { controlProps, useValidity, useValue } from "../field/use-field";
import { explain, Failure } from "../frame/failure";
import { Frame } from "../frame/frame";
import { Icon } from "../frame/icon";
import { type Key, type ValueBy, valueOf } from "../source/source";
import { useReader } from "../source/use-reader";
import { translator } from "../texts";
import { readScope } from "../tree/scope";
import { readOptions } from "./options";

export interface SelectProps<Id extends Key = number, By extends ValueBy = "id"> extends SingleProps<Id, By> {
  /** What indents an option. By default, a no-break space. */
  spacer?: string;
  /** Spacers for each level. 3 by default. */
  spacerWidth?: number;
  /** How many levels to offer. */
  depth?: number;
  /** The most options to offer: 1,000 by default, and 5,000 at most from a server. */
  limit?: number;
}

/** React leaves a controlled select without a default, so a form's reset would show its first option. */
function setDefault(select: HTMLSelectElement, afterReset: string, now: string) {
  for (const option of select.options) option.defaultSelected = option.value === afterReset;
  select.value = now;
}

/** A native select of indented options. */
export function Select<Id extends Key = number, By extends ValueBy = "id">(
  props: SelectProps<Id, By>,
): React.JSX.Element;
export function Select(props: SelectProps<Key, ValueBy>) {
  const { spacer = " ", spacerWidth = 3, limit = 1_000, emptyLabel } = props;
  const say = translator(props.texts);
  const select = useRef<HTMLSelectElement>(null);
  const [value, setValue] = useValue(select, props.value, props.defaultValue ?? null);
  const text = String(value ?? "");

  const reader = useReader(props);
  const {
    scope,
    chosen: [chosen],
  } = readScope(reader, props, listOf(value));
  const { options, tooMany } = readOptions(reader, scope, limit, props.depth);
  const offered = (wanted: string) => options.find(({ category }) => valueOf(reader.by, category) === wanted);
  useValidity(select, props.required && !text && say("required"));

  function choose(wanted: string) {
    const category = offered(wanted)?.category ?? null;
    const next = category && hostValue(reader.by, category);
    if (category) reader.remember([category]);
    setValue(next);
    props.onChange?.(next, category);
  }

  // Takes over a choice that the user made in the server's HTML, before the page's scripts had loaded.
  const catchUp = useEffectEvent(() => {
    if (select.current && select.current.value !== text) choose(select.current.value);
  });
  useLayoutEffect(() => catchUp(), []);

  const afterReset = props.value === undefined ? String(props.defaultValue ?? "") : text;
  useLayoutEffect(() => {
    if (select.current) setDefault(select.current, afterReset, text);
  });

  // Browsers collapse plain spaces in an option.
  const indent = spacer.replaceAll(" ", "\u00a0").repeat(spacerWidth);
  return (
    <Frame widget="select" className={props.className} nonce={props.nonce}>
      <div part="field">
        <select
          {...controlProps(props)}
          ref={select}
          name={props.name}
          required={props.required}
          aria-busy={reader.busy}
          value={text}
          onChange={(event) => choose(event.currentTarget.value)}
        >
          {(emptyLabel !== undefined || !text) && (
            <option value="">{emptyLabel ?? say("placeholder")}</option>
          )}
          {text && !offered(text) && (
            <option value={text}>{nameOf(say, text, chosen, !!reader.failure)}</option>
          )}
          {options.map(({ category, level }) => {
            const own = valueOf(reader.by, category);
            const barred = scope.isDisabled(category) || (props.leavesOnly && category.childrenCount > 0);
            return (
              // A form does not submit a disabled option, so the option of the current value is never disabled.
              <option
                key={category.id}
                value={own ?? undefined}
                disabled={own === null || (barred && own !== text)}
              >
                {indent.repeat(level) + category.name}
              </option>
            );
          })}
        </select>
        <Icon name="down" />
      </div>
      {tooMany && (
        <div part="note" role="status">
          {say("usePicker", { limit })}
        </div>
      )}
      <Failure
        message={
          scope.rootMissing ? say("noRoot", { value: props.root ?? "" }) : explain(say, reader.failure)
        }
        say={say}
        onRetry={() => {
          reader.catalog.retry();
          select.current?.focus();
        }}
      />
    </Frame>
  );
}
