import { useState } from "react";
import { useSubmit } from "@/components/forms/use-submit";
import { Button, Checkbox, Dialog, explain, Field, Input, Notice, Select, Textarea } from "@/components/ui";
import { ApiError, type ChangeResult, type Field as Definition, type Tree } from "@/lib/client";
import { fold } from "@/lib/model/fold";
import type { Outcome } from "@/lib/model/refusal";
import { tidy } from "@/lib/model/text";
import { ChoicesThatGo, Counts } from "./impact";
import { useConfigure } from "./use-configure";
import { useFieldImpact } from "./use-field-impact";

export const typeNames = {
  text: "Text",
  number: "Number",
  boolean: "Yes or no",
  choice: "Choice",
  url: "URL",
  markdown: "Rich text",
  image: "Image",
};

function keyFor(label: string, { fields }: Tree): string {
  const words = fold(label)
    .replace(/^[^a-z]+/, "")
    .match(/[a-z0-9]+/g);
  return words?.join("_").slice(0, 63) ?? (label && `field_${fields.length + 1}`);
}

const same = <T,>(a: T, b: T) => JSON.stringify(a) === JSON.stringify(b);

function whatChanged(stored: Definition | undefined): string {
  if (!stored) return "Someone has just removed this field and its values. Save adds it again.";
  const choices = stored.choices ? `: ${stored.choices.join(", ")}` : "";
  const traits = `${stored.translated ? ", translated" : ""}${stored.inherited ? ", inherited" : ""}`;
  return `Someone has just changed this field to “${stored.label}” (${typeNames[stored.type]}${traits}${choices}). What you have typed replaces theirs.`;
}

interface Props {
  tree: Tree;
  /** The field to edit, as it was when the dialog opened. If it is absent, the dialog adds a field. */
  field?: Definition;
  onClose: () => void;
}

export function FieldDialog({ tree, field, onClose }: Props) {
  const { configure } = useConfigure(tree.slug);
  const { submit, busy, error } = useSubmit();
  const storedIn = ({ fields }: Tree) => fields.find((other) => other.key === field?.key);
  const stored = storedIn(tree);

  // Only the inputs that the person has edited are kept here, so the others follow a colleague's change to the field.
  const [typed, setTyped] = useState<Partial<Omit<Definition, "choices"> & { lines: string }>>({});
  const start = stored ?? field;
  const { label = start?.label ?? "", type = start?.type ?? "text" } = typed;
  const { key = start?.key ?? keyFor(label, tree), lines = start?.choices?.join("\n") ?? "" } = typed;
  const choices = lines.split("\n").map(tidy).filter(Boolean);
  const { translated = start?.translated ?? false, inherited = start?.inherited ?? false } = typed;
  const traits = { ...(translated && { translated }), ...(inherited && { inherited }) };
  const made: Definition = { key, label, type, ...(type === "choice" && { choices }), ...traits };
  const impact = useFieldImpact(tree, stored, made);

  async function save(): Promise<Outcome<ChangeResult>> {
    const counts = await impact.countAgain();
    if (counts && !same(counts, impact.shown)) {
      const message = "Not saved yet. Check what becomes of the values, and save again.";
      return { ok: false, error: { code: "stale", message } };
    }
    return configure((now) =>
      same(storedIn(now), stored)
        ? {
            fields: stored
              ? now.fields.map((other) => (other.key === key ? made : other))
              : [...now.fields, made],
            choiceChanges: counts?.choices.map(({ from, to }) => ({ field: key, from, to })),
          }
        : "Not saved yet. Check the field as it is now, and save again.",
    );
  }
  const at = /label|key|choices/.exec(error?.field ?? "")?.[0];
  const errorAt = (name: string) => at === name && error?.message;

  return (
    <Dialog
      title={field ? `Edit ${field.label}` : "Add a field"}
      onClose={onClose}
      onSubmit={() => submit(save().catch(asRefusal), onClose)}
      footer={
        <>
          {/* The notices are in the footer beside Save, where they can't be scrolled out of sight. */}
          <div className="flex w-full flex-col gap-2 empty:hidden">
            {impact.shown && <Counts impact={impact.shown} />}
            {impact.failure && !error && (
              <Notice tone="danger">Couldn’t count the values. {explain(impact.failure)}</Notice>
            )}
            {!busy && !same(stored, field) && <Notice tone="warning">{whatChanged(stored)}</Notice>}
            {error && !at && <Notice tone="danger">{error.message}</Notice>}
          </div>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={busy}>
            {field ? "Save" : "Add"}
          </Button>
        </>
      }
    >
      <div className="grid gap-4 sm:grid-cols-2">
        <Field label="Label" error={errorAt("label")}>
          <Input
            value={label}
            autoComplete="off"
            onChange={({ target }) => setTyped({ ...typed, label: target.value })}
          />
        </Field>
        <Field
          label="Key"
          error={errorAt("key")}
          hint="Its name in the API and in files. It can't be changed later."
        >
          <Input
            value={key}
            readOnly={!!field}
            autoComplete="off"
            spellCheck={false}
            onChange={({ target }) => setTyped({ ...typed, key: target.value })}
          />
        </Field>
      </div>
      <Field label="Type">
        <Select
          value={type}
          onChange={({ target }) => setTyped({ ...typed, type: target.value as Definition["type"] })}
        >
          {Object.entries(typeNames).map(([value, name]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </Select>
      </Field>
      {type === "choice" && (
        <Field label="Choices" error={errorAt("choices")} hint="One on each line.">
          <Textarea
            rows={4}
            value={lines}
            onChange={({ target }) => setTyped({ ...typed, lines: target.value })}
          />
        </Field>
      )}
      <Checkbox
        label="Translated"
        hint={
          stored?.translated && !translated
            ? "Each category keeps one value: that of the first language in which it has one."
            : type === "image"
              ? "Each language can have another image. The alt text is translated either way."
              : "Each language has its own value. Where one is missing, the default language stands in."
        }
        checked={translated}
        onChange={({ target }) => setTyped({ ...typed, translated: target.checked })}
      />
      <Checkbox
        label="Inherited"
        hint="A category without a value takes its nearest ancestor’s."
        checked={inherited}
        onChange={({ target }) => setTyped({ ...typed, inherited: target.checked })}
      />
      {impact.shown && (
        <ChoicesThatGo impact={impact.shown} choices={[...new Set(made.choices)]} onChoose={impact.choose} />
      )}
    </Dialog>
  );
}

/**
 * Turns an error from counting the affected values into a refusal. Counting validates the definition too, and its
 * error belongs at the same input as it would after saving.
 */
function asRefusal(error: unknown): Outcome<never> {
  if (!(error instanceof ApiError)) throw error;
  return { ok: false, error: { code: "invalid", message: error.message, field: error.problem.field } };
}
