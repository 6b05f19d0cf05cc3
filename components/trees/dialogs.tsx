import { useRouter } from "next/navigation";
import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { addTree, removeTree } from "@/app/actions/trees";
import { ActionDialog } from "@/components/forms/action-dialog";
import { textOf } from "@/components/forms/use-submit";
import { useItemCount } from "@/components/items/queries";
import { useChange } from "@/components/sync/use-change";
import { Choices, Field, Input, Select, toast } from "@/components/ui";
import type { Tree } from "@/lib/model/answers";
import { counted } from "@/lib/model/text";
import { commonLanguages } from "./languages";

export function NewTreeDialog({ onClose }: { onClose: () => void }) {
  const router = useRouter();
  const [start, setStart] = useState<"empty" | "file">("empty");
  return (
    <ActionDialog
      title="New tree"
      confirm="Create tree"
      field="name"
      action={(form) => addTree({ name: textOf(form, "name"), locales: [textOf(form, "locale")] })}
      onClose={onClose}
      onDone={({ slug }) => {
        onClose();
        router.push(`/trees/${slug}${start === "file" ? "/import" : ""}`);
      }}
    >
      {(error) => (
        <>
          <Field label="Name" error={error}>
            <Input name="name" autoComplete="off" placeholder="Product categories" />
          </Field>
          <Field label="Language" hint="Add others later, in the tree's settings.">
            <Select name="locale" defaultValue="en">
              {commonLanguages.map(({ tag, name }) => (
                <option key={tag} value={tag}>
                  {name}
                </option>
              ))}
            </Select>
          </Field>
          <Choices
            label="Start"
            value={start}
            onChange={setStart}
            options={[
              { value: "empty", label: "Empty", hint: "Type or paste the categories." },
              {
                value: "file",
                label: "From a file",
                hint: "CSV, Excel, JSON, a list of paths, an outline or SKOS.",
              },
            ]}
          />
        </>
      )}
    </ActionDialog>
  );
}

interface Props {
  tree: Tree;
  onClose: () => void;
}

export function RenameTreeDialog({ tree, onClose }: Props) {
  const { change } = useChange();
  return (
    <ActionDialog
      title="Rename tree"
      confirm="Rename"
      field="name"
      action={(form) => change(tree.slug, { type: "configure", name: textOf(form, "name") })}
      onClose={onClose}
    >
      {(error) => (
        <Field label="Name" error={error} hint={`Its address stays ${tree.slug}.`}>
          <Input
            name="name"
            autoComplete="off"
            defaultValue={tree.name}
            onFocus={({ target }) => target.select()}
          />
        </Field>
      )}
    </ActionDialog>
  );
}

export function DeleteTreeDialog({ tree, onClose }: Props) {
  const router = useRouter();
  const queries = useQueryClient();
  const all = useItemCount({}).data;
  const apart = useItemCount({ unlinkedIn: tree.slug }).data;
  const linked = all === undefined || apart === undefined ? undefined : all - apart;
  const items =
    linked === 0
      ? ""
      : ` Its ${linked === undefined ? "items" : counted(linked, "item")} will be kept, but detached.`;
  return (
    <ActionDialog
      danger
      title={`Delete ${tree.name}?`}
      description={`This erases ${counted(tree.size ?? 0, "category", "categories")}, the trash and the history, and can't be undone.${items}`}
      confirm="Delete tree"
      field="name"
      action={(form) => removeTree(tree.slug, textOf(form, "name"))}
      onClose={onClose}
      onDone={() => {
        onClose();
        toast(`Deleted ${tree.name}`);
        router.replace("/");
        queries.removeQueries({ queryKey: ["tree", tree.slug] });
        void queries.invalidateQueries({ queryKey: ["trees"] });
      }}
    >
      {(error) => (
        <Field label="Type the tree's name to confirm" error={error}>
          <Input name="name" autoComplete="off" />
        </Field>
      )}
    </ActionDialog>
  );
}
