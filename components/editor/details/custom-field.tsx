import { Field, Input, Select } from "@/components/ui";
import type { Category, Field as Definition } from "@/lib/model/answers";
import { useEditor } from "./context";
import { TextField } from "./text-field";
import { customText } from "./texts";

interface Props {
  category: Category;
  field: Definition;
}

export function CustomField({ category, field }: Props) {
  if (field.type === "boolean" || field.type === "choice")
    return <ChoiceField category={category} field={field} />;
  const text = customText(category, field);
  if (field.type === "text") return <TextField category={category} text={text} shape="wrapping" />;
  return <TextField category={category} text={text} inputMode={field.type === "url" ? "url" : undefined} />;
}

const labelOf = (value: string | boolean | null | undefined) =>
  typeof value === "boolean" ? (value ? "Yes" : "No") : (value ?? "Not set");

function ChoiceField({ category, field: { key, label, type, choices = [] } }: Props) {
  const { canEdit, send } = useEditor();
  const values = [null, ...(type === "boolean" ? [true, false] : choices)];
  const index = Math.max(
    0,
    values.findIndex((value) => value === category.fields[key]),
  );
  const fields = (at: number) => ({ fields: { [key]: values[at] ?? null } });
  const choose = (chosen: number) =>
    void send([{ type: "update", id: category.id, ...fields(chosen), expected: fields(index) }]);
  return (
    <Field label={label}>
      {canEdit ? (
        <Select value={index} onChange={({ target }) => choose(Number(target.value))}>
          {values.map((value, at) => (
            <option key={at} value={at}>
              {labelOf(value)}
            </option>
          ))}
        </Select>
      ) : (
        <Input readOnly value={labelOf(values[index])} />
      )}
    </Field>
  );
}
