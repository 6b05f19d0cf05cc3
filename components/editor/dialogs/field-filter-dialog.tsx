import { useState } from "react";
import { Choices } from "@/components/ui";
import { limits } from "@/lib/model/limits";
import { withAltTexts } from "@/lib/model/slots";
import { narrow } from "../actions/search";
import { parseValue } from "../model/texts";
import { useStore } from "../store/use-store";
import { FieldChoice, ValueInput } from "./field-inputs";
import { FormDialog } from "./form-dialog";

export function FieldFilterDialog() {
  const store = useStore();
  const { tree, filter } = store.view;
  const fields = withAltTexts(tree.fields);
  const [field, setField] = useState(
    fields.find(({ key }) => key === (filter?.has ?? filter?.lacks)) ?? fields[0],
  );
  const [how, setHow] = useState<"lacks" | "has" | "is">(
    filter?.value ? "is" : filter?.has ? "has" : "lacks",
  );
  const [value, setValue] = useState(filter?.value ?? "");
  const [error, setError] = useState<string>();
  if (!field) return null;

  const submit = () => {
    if (how === "lacks") return () => narrow(store, { lacks: field.key, has: undefined });
    const sought = how === "is" ? value.trim().slice(0, limits.name) : undefined;
    const parsed = sought === "" ? "Give the value to look for" : parseValue(field, sought ?? "");
    if (typeof parsed !== "string")
      return () => narrow(store, { has: field.key, value: sought, lacks: undefined });
    setError(parsed);
    return undefined;
  };

  const isText = ["text", "markdown", "url"].includes(field.type);
  return (
    <FormDialog title="Filter by a field" confirm="Filter" onSubmit={submit}>
      <FieldChoice
        fields={fields}
        value={field}
        onChange={(chosen) => {
          setField(chosen);
          setValue("");
          setError(undefined);
        }}
      />
      <Choices
        label="Show the categories that"
        value={how}
        onChange={setHow}
        options={[
          { value: "lacks", label: "Have no value" },
          { value: "has", label: "Have any value" },
          { value: "is", label: isText ? "Have a value that holds…" : "Have the value…" },
        ]}
      />
      {how === "is" && (
        <ValueInput field={field} label="Value" error={error} value={value} onChange={setValue} />
      )}
    </FormDialog>
  );
}
