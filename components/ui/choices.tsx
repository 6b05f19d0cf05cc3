"use client";

import { type ComponentProps, type ReactNode, useId } from "react";
import { cx } from "./cx";

interface ToggleProps extends Omit<ComponentProps<"input">, "type" | "children"> {
  /** Without a label, give an `aria-label`. */
  label?: ReactNode;
  hint?: ReactNode;
}

function Toggle({ label, hint, className, look, ...rest }: ToggleProps & { type: string; look: string }) {
  const id = useId();
  if (!label) return <input className={cx(look, className)} {...rest} />;
  return (
    <label className={cx("flex items-start gap-2.5 has-disabled:text-muted", className)}>
      <input
        aria-labelledby={id}
        aria-describedby={hint ? `${id}-hint` : undefined}
        className={cx(look, "mt-0.5")}
        {...rest}
      />
      <span className="min-w-0 wrap-anywhere">
        <span id={id}>{label}</span>
        {hint && (
          <span id={`${id}-hint`} className="block text-xs text-muted">
            {hint}
          </span>
        )}
      </span>
    </label>
  );
}

const box = "block size-4 shrink-0";
const track =
  "relative block h-4 w-7 shrink-0 appearance-none rounded-full bg-muted/60 before:absolute before:top-0.5 before:left-0.5 before:size-3 before:rounded-full before:bg-[#fff] checked:bg-accent checked:before:bg-on-accent checked:before:translate-x-3 disabled:opacity-50 motion-safe:before:transition-transform forced-colors:appearance-auto";

export const Checkbox = (props: ToggleProps) => <Toggle type="checkbox" look={box} {...props} />;

export const Switch = (props: ToggleProps) => (
  <Toggle type="checkbox" role="switch" look={track} {...props} />
);

interface ChoicesProps<Value extends string> {
  label: string;
  name?: string;
  value: Value;
  onChange: (value: Value) => void;
  options: { value: Value; label: ReactNode; hint?: ReactNode; disabled?: boolean }[];
}

/** Radio buttons. */
export function Choices<Value extends string>(props: ChoicesProps<Value>) {
  const group = useId();
  return (
    <fieldset className="flex min-w-0 flex-col gap-2">
      <legend className="mb-2 text-xs font-medium">{props.label}</legend>
      {props.options.map((option) => (
        <Toggle
          key={option.value}
          type="radio"
          look={box}
          name={props.name ?? group}
          checked={option.value === props.value}
          onChange={() => props.onChange(option.value)}
          {...option}
        />
      ))}
    </fieldset>
  );
}
