import type { Category, Field } from "@/lib/model/answers";
import type { SendOptions } from "../store/store";
import type { FieldValue, Value } from "../model/field-value";
import { useEditor } from "./context";

export interface FieldProps {
  category: Category;
  field: Field;
  value: FieldValue;
}

/** Gives the function that sets the category's own value, unless a colleague has replaced the one on screen. */
export function useSetValue({ category: { id }, field: { key }, value: { own } }: FieldProps) {
  const { locale, send } = useEditor();
  return (value: Value | null, options?: SendOptions) =>
    send(
      [
        {
          type: "update",
          id,
          locale,
          fields: { [key]: value },
          expected: { fields: { [key]: own ?? null } },
        },
      ],
      options,
    );
}
