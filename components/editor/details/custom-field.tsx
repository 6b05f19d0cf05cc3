import { Field, Input, Select } from "@/components/ui";
import type { Category, Field as Definition } from "@/lib/model/answers";
import { altTextOf } from "@/lib/model/slots";
import { fieldValue, type Value } from "../model/field-value";
import { useTypedTexts } from "../store/use-typed-texts";
import { useEditor } from "./context";
import { ImageField } from "./image-field";
import { Inheritance } from "./inheritance";
import { FallbackBadge, SharedBadge } from "./language-badges";
import { slotKey, TextField } from "./text-field";
import { customText } from "./texts";
import { type FieldProps, useSetValue } from "./use-field";

interface Props {
  category: Category;
  ancestors: Category[];
  field: Definition;
}

export function CustomField({ category, ancestors, field }: Props) {
  const { keyOf, locale } = useEditor();
  const typed = useTypedTexts();
  const props = { category, field, value: fieldValue(category, ancestors, field) };
  if (field.type !== "image") {
    return (
      <div>
        {field.type === "boolean" || field.type === "choice" ? (
          <ChoiceField {...props} />
        ) : (
          <Typed {...props} />
        )}
        <Inheritance {...props} />
      </div>
    );
  }
  const altField = altTextOf(field);
  const alt = fieldValue(category, ancestors, altField);
  const isTypingAlt = typed.has(slotKey(keyOf(category.id), locale, customText(alt, altField).name));
  return (
    <div className="flex flex-col gap-2">
      <div>
        <ImageField key={`${keyOf(category.id)} ${locale}`} {...props} />
        <Inheritance {...props} />
      </div>
      {(isTypingAlt || (props.value.own ?? props.value.standIn ?? alt.own) !== undefined) && (
        <Typed category={category} field={altField} value={alt} />
      )}
    </div>
  );
}

function Typed({ category, field, value }: FieldProps) {
  const { type } = field;
  return (
    <TextField
      category={category}
      text={customText(value, field)}
      shape={type === "markdown" ? type : type === "text" ? "wrapping" : "line"}
      inputMode={type === "url" ? type : undefined}
      aside={<SharedBadge field={field} />}
    />
  );
}

const wordFor = (value: Value) => (typeof value === "boolean" ? (value ? "Yes" : "No") : String(value));

function ChoiceField(props: FieldProps) {
  const { field, value } = props;
  const { canEdit } = useEditor();
  const set = useSetValue(props);
  const values: (Value | null)[] = [
    null,
    ...(field.type === "boolean" ? [true, false] : (field.choices ?? [])),
  ];
  const index = Math.max(0, values.indexOf(value.own ?? null));
  const unset = value.standIn === undefined ? "Not set" : `(${wordFor(value.standIn)})`;
  const labelOf = (each: Value | null = null) => (each === null ? unset : wordFor(each));
  return (
    <Field label={field.label} aside={value.isFallback ? <FallbackBadge /> : <SharedBadge field={field} />}>
      {canEdit ? (
        <Select value={index} onChange={({ target }) => void set(values[Number(target.value)] ?? null)}>
          {values.map((each, at) => (
            <option key={at} value={at}>
              {labelOf(each)}
            </option>
          ))}
        </Select>
      ) : (
        <Input readOnly value={labelOf(values[index])} />
      )}
    </Field>
  );
}
