import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { Button, explain, Field, Picture } from "@/components/ui";
import type { Field as Definition } from "@/lib/model/answers";
import type { Content } from "@/lib/model/commands";
import { languageName } from "@/lib/model/language-name";
import { withAltTexts } from "@/lib/model/slots";
import { describe, setValues } from "../actions/changes";
import { parseValue } from "../model/texts";
import { useStore } from "../store/use-store";
import { FieldChoice, ValueInput } from "./field-inputs";
import { FormDialog } from "./form-dialog";
import { useClosing } from "./use-closing";

/** Offered as one more field. No field of a tree can have this key. */
const description: Definition = { key: " ", label: "Description", type: "markdown", translated: true };

export function SetFieldDialog({ ids }: { ids: number[] }) {
  const store = useStore();
  const { tree, locale, outline } = store.view;
  const { onClose } = useClosing();
  const fields = [...withAltTexts(tree.fields), description];
  const [field, setField] = useState(fields[0] ?? description);
  const [text, setText] = useState("");
  const [error, setError] = useState<string>();
  const upload = useMutation({
    mutationFn: (file: File) => store.api.uploadImage(file),
    onSuccess: ({ url }) => type(url),
    onError: (failure) => setError(explain(failure)),
  });

  function type(typed: string) {
    setText(typed);
    setError(undefined);
  }

  function writing(typed: string) {
    const values: Content | string =
      field === description ? { description: typed || null } : parseValue(field, typed);
    if (typeof values !== "string") return () => void setValues(store, [{ ids, locale, ...values }]);
    setError(values);
    return undefined;
  }

  function clear() {
    onClose();
    writing("")?.();
  }

  const hint = field.translated && tree.locales.length > 1 ? `In ${languageName(locale)}.` : undefined;
  return (
    <FormDialog
      title={`Set a field of ${describe(outline, ids)}`}
      description="The new value replaces the one that each has."
      confirm="Set"
      disabled={upload.isPending}
      others={
        <Button className="mr-auto" onClick={clear}>
          Clear the field
        </Button>
      }
      onSubmit={() => {
        if (text.trim()) return writing(text);
        setError("Give a value, or clear the field");
        return undefined;
      }}
    >
      <FieldChoice
        fields={fields}
        value={field}
        onChange={(chosen) => {
          setField(chosen);
          upload.reset();
          type("");
        }}
      />
      {field.type === "image" ? (
        <Field label="Value" hint={upload.isPending ? "Uploading…" : hint} error={error}>
          {(wiring) => (
            <>
              <input
                {...wiring}
                type="file"
                accept="image/*"
                onChange={({ target }) => target.files?.[0] && upload.mutate(target.files[0])}
                className="file:mr-2 file:h-8 file:rounded-md file:border file:border-line-strong file:px-3 file:font-medium"
              />
              {text && <Picture url={text} width={640} alt={field.label} className="h-28 w-full" />}
            </>
          )}
        </Field>
      ) : (
        <ValueInput tall field={field} label="Value" hint={hint} error={error} value={text} onChange={type} />
      )}
    </FormDialog>
  );
}
