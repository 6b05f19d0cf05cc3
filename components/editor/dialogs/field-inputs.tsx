import { Field, Input, Select, Textarea } from "@/components/ui";
import type { Field as Definition } from "@/lib/model/answers";
import { choicesOf } from "../model/texts";

interface ChoiceProps {
  fields: Definition[];
  value: Definition;
  onChange: (field: Definition) => void;
}

export const FieldChoice = ({ fields, value, onChange }: ChoiceProps) => (
  <Field label="Field">
    <Select value={value.key} onChange={({ target }) => onChange(fields[target.selectedIndex] ?? value)}>
      {fields.map(({ key, label }) => (
        <option key={key} value={key}>
          {label}
        </option>
      ))}
    </Select>
  </Field>
);

interface ValueProps {
  field: Definition;
  label: string;
  hint?: string;
  error?: string;
  /** Whether a long text gets several lines. */
  tall?: boolean;
  value: string;
  onChange: (text: string) => void;
}

/** A field's value as text: chosen from a list if there are only a few, and else typed. */
export function ValueInput({ field, tall, value, onChange, ...labels }: ValueProps) {
  const choices = choicesOf(field);
  const control = { value, onChange: ({ target }: { target: { value: string } }) => onChange(target.value) };
  return (
    <Field {...labels}>
      {choices ? (
        <Select {...control}>
          <option value="">Choose…</option>
          {choices.map((choice) => (
            <option key={choice} value={choice}>
              {choice}
            </option>
          ))}
        </Select>
      ) : tall && field.type === "markdown" ? (
        <Textarea dir="auto" {...control} />
      ) : (
        <Input dir="auto" autoComplete="off" {...control} />
      )}
    </Field>
  );
}
