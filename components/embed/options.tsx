"use client";

import { useState } from "react";
import { Field, Input } from "@/components/ui";
import { Picker } from "@/components/widgets";
import type { Key, ValueBy } from "@/components/widgets/source/source";
import type { Setup } from "./showcase";

/** An option that is undefined has its default, and is left out of the code snippet. */
interface OptionProps<T> {
  label: string;
  placeholder: string;
  value: T | undefined;
  onChange: (value: T | undefined) => void;
}

export function TextOption({ label, placeholder, value = "", onChange }: OptionProps<string>) {
  return (
    <Field label={label}>
      <Input
        placeholder={placeholder}
        value={value}
        onChange={({ target }) => onChange(target.value || undefined)}
      />
    </Field>
  );
}

export function CountOption({
  label,
  value,
  onChange,
  placeholder,
  min,
  max,
}: OptionProps<number> & { min: number; max: number }) {
  // The input is uncontrolled, so that a half-typed number that is not valid yet stays in the box.
  const [initial] = useState(value);
  return (
    <Field label={label}>
      <Input
        type="number"
        placeholder={placeholder}
        defaultValue={initial}
        min={min}
        max={max}
        className="invalid:border-danger"
        onChange={({ target }) =>
          onChange(target.value && target.validity.valid ? target.valueAsNumber : undefined)
        }
      />
    </Field>
  );
}

export function CategoryOption({
  label,
  placeholder,
  value,
  onChange,
  setup,
  clearable,
}: OptionProps<Key> & { setup: Setup; clearable?: boolean }) {
  return (
    <Field label={label}>
      {(wiring) => (
        <Picker<Key, ValueBy>
          {...wiring}
          {...setup.shared}
          version={setup.version}
          clearable={clearable}
          texts={{ placeholder }}
          value={value ?? null}
          onChange={(chosen) => onChange(chosen ?? undefined)}
        />
      )}
    </Field>
  );
}

/** The control for a prop that takes a list of branches. This page lets the person choose just one. */
export function BranchOption({
  value,
  onChange,
  ...rest
}: Omit<OptionProps<Key[]>, "placeholder"> & { setup: Setup }) {
  return (
    <CategoryOption
      {...rest}
      placeholder="None"
      value={value?.[0]}
      onChange={(chosen) => onChange(chosen === undefined ? chosen : [chosen])}
    />
  );
}

export interface Branches {
  hiddenBranches?: Key[];
  disabledBranches?: Key[];
}

/**
 * Holds a widget's options. `bind(name)` gives the `value` and `onChange` props for the control
 * that sets an option.
 */
export function useOptions<Options extends object>(initial: Options) {
  const [options, setOptions] = useState(initial);
  const bind = <Name extends keyof Options>(name: Name) => ({
    value: options[name],
    onChange: (value: Options[Name]) => setOptions({ ...options, [name]: value }),
  });
  return [options, bind] as const;
}
