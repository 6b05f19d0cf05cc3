import type { Category, Field as Definition } from "@/lib/model/answers";
import { altTextOf } from "@/lib/model/slots";
import { fieldValue } from "../model/field-value";
import { customText } from "../model/texts";
import { slotKey } from "../store/slots";
import { useTypedTexts } from "../store/use-typed-texts";
import { useEditor } from "./context";
import { ImageField } from "./image-field";
import { Inheritance } from "./inheritance";
import { SharedBadge } from "./language-badges";
import { TextField } from "./text-field";
import type { FieldProps } from "./use-field";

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
        <Typed {...props} />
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
