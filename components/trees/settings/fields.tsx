import { ArrowUp, Pencil, Plus, X } from "lucide-react";
import { useState } from "react";
import { useSubmit } from "@/components/access/use-submit";
import {
  Badge,
  Button,
  Dialog,
  Field,
  IconButton,
  Input,
  Notice,
  Section,
  Select,
  Textarea,
} from "@/components/ui";
import { fold } from "@/lib/categories/fold";
import type { Field as Definition, Tree } from "@/lib/client/types";
import { useChange } from "../use-change";

const typeNames = { text: "Text", number: "Number", boolean: "Yes or no", choice: "Choice", url: "URL" };

export function Fields({ tree }: { tree: Tree }) {
  const { act } = useChange();
  const [editing, setEditing] = useState<{ field?: Definition }>();
  const set = (fields: Definition[]) => void act(tree.slug, { type: "configure", fields });
  const without = (index: number) => tree.fields.toSpliced(index, 1);
  return (
    <Section
      title="Fields"
      description="Values of your own on each category. They show in its details, the API, imports and exports."
      actions={
        <Button icon={<Plus />} onClick={() => setEditing({})}>
          Add field
        </Button>
      }
    >
      {tree.fields.length === 0 ? (
        <p className="rounded-lg border border-dashed px-3.5 py-3 text-muted">
          No fields yet. A banner’s URL or a tax class would be one.
        </p>
      ) : (
        <ul aria-label="Fields" className="divide-y rounded-lg border">
          {tree.fields.map((field, index) => (
            <li key={field.key} className="flex min-h-11 items-center py-1.5 pr-1.5 pl-3.5">
              <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2 wrap-anywhere">
                <span className="font-medium">{field.label}</span>
                <span className="text-muted">{field.key}</span>
                <Badge>{typeNames[field.type]}</Badge>
              </div>
              {index > 0 && (
                <IconButton
                  label={`Move ${field.label} up`}
                  icon={<ArrowUp />}
                  onClick={() => set(without(index).toSpliced(index - 1, 0, field))}
                />
              )}
              <IconButton
                label={`Edit ${field.label}`}
                icon={<Pencil />}
                onClick={() => setEditing({ field })}
              />
              <IconButton label={`Remove ${field.label}`} icon={<X />} onClick={() => set(without(index))} />
            </li>
          ))}
        </ul>
      )}
      {editing && <FieldDialog tree={tree} field={editing.field} onClose={() => setEditing(undefined)} />}
    </Section>
  );
}

function keyFor(label: string, { fields }: Tree): string {
  const words = fold(label)
    .replace(/^[^a-z]+/, "")
    .match(/[a-z0-9]+/g);
  return words?.join("_").slice(0, 63) ?? (label && `field_${fields.length + 1}`);
}

function FieldDialog({ tree, field, onClose }: { tree: Tree; field?: Definition; onClose: () => void }) {
  const { change } = useChange();
  const { submit, busy, error } = useSubmit();
  const [label, setLabel] = useState(field?.label ?? "");
  const [typedKey, setKey] = useState(field?.key);
  const [type, setType] = useState(field?.type ?? "text");
  const [choices, setChoices] = useState(field?.choices?.join("\n") ?? "");
  const key = typedKey ?? keyFor(label, tree);

  function save() {
    const lines = choices.split("\n").filter((line) => line.trim());
    const made: Definition = { key, label, type, ...(type === "choice" && { choices: lines }) };
    const index = tree.fields.findIndex((other) => other.key === field?.key);
    const fields = index < 0 ? [...tree.fields, made] : tree.fields.with(index, made);
    submit(change(tree.slug, { type: "configure", fields }), onClose);
  }
  const at = /label|key|choices/.exec(error?.field ?? "")?.[0];
  const errorAt = (name: string) => at === name && error?.message;

  return (
    <Dialog
      title={field ? `Edit ${field.label}` : "Add a field"}
      description={field && "Values that no longer fit are hidden, and come back if you undo."}
      onClose={onClose}
      onSubmit={save}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={busy}>
            {field ? "Save" : "Add"}
          </Button>
        </>
      }
    >
      <Field label="Label" error={errorAt("label")}>
        <Input value={label} autoComplete="off" onChange={({ target }) => setLabel(target.value)} />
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
          onChange={({ target }) => setKey(target.value)}
        />
      </Field>
      <Field label="Type">
        <Select value={type} onChange={({ target }) => setType(target.value as Definition["type"])}>
          {Object.entries(typeNames).map(([value, name]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </Select>
      </Field>
      {type === "choice" && (
        <Field label="Choices" error={errorAt("choices")} hint="One on each line.">
          <Textarea rows={4} value={choices} onChange={({ target }) => setChoices(target.value)} />
        </Field>
      )}
      {error && !at && <Notice tone="danger">{error.message}</Notice>}
    </Dialog>
  );
}
