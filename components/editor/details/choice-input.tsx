import { type ChangeEvent, type KeyboardEvent, useRef } from "react";
import { Input, Select } from "@/components/ui";

interface Props {
  "aria-label"?: string;
  choices: string[];
  value: string;
  /** What applies while nothing is chosen. */
  placeholder?: string;
  readOnly: boolean;
  onChange: (event: ChangeEvent<HTMLSelectElement>) => void;
  /** Saves the choice. */
  onBlur: () => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

/**
 * A choice from the open list is saved at once. The arrow keys and letters of a closed list pass through the choices,
 * so that one is saved only on Enter or when the focus leaves.
 */
export function ChoiceInput({
  choices,
  value,
  placeholder,
  readOnly,
  onChange,
  onBlur,
  onKeyDown,
  ...rest
}: Props) {
  const isPassing = useRef(false);
  const unset = placeholder === undefined ? "Not set" : `(${placeholder})`;
  if (readOnly) return <Input readOnly value={value || unset} />;
  return (
    <Select
      aria-label={rest["aria-label"]}
      value={value}
      onKeyDown={(event) => {
        isPassing.current = !event.altKey && !["Enter", " ", "F4"].includes(event.key);
        onKeyDown(event);
      }}
      onKeyUp={() => (isPassing.current = false)}
      onPointerDown={() => (isPassing.current = false)}
      onChange={(event) => {
        onChange(event);
        if (!isPassing.current) onBlur();
      }}
      onBlur={() => {
        isPassing.current = false;
        onBlur();
      }}
    >
      <option value="">{unset}</option>
      {choices.map((choice) => (
        <option key={choice} value={choice}>
          {choice}
        </option>
      ))}
    </Select>
  );
}
