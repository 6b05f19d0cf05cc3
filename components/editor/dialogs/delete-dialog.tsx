import { useRef, useState } from "react";
import { Button, Choices, Dialog, Notice } from "@/components/ui";
import type { Impact } from "@/lib/model/answers";
import { counted } from "@/lib/model/text";
import { describe, trash } from "../actions/changes";
import { isWithin } from "../model/outline";
import { useStore, useView } from "../store/use-store";
import { CategoryField } from "./category-field";
import { useClosing } from "./use-closing";
import { useImpact } from "./use-impact";

type Rule = "cascade" | "adopt" | "rootify";

export function DeleteDialog({ ids }: { ids: number[] }) {
  const store = useStore();
  const closing = useClosing();
  const { outline, selected } = store.view;
  // When children are lifted, a selected child still goes with its parent.
  const tops = new Set(ids);
  const chosen = [...new Set([...ids, ...selected])].filter((id) => isWithin(outline, id, tops));
  const impact = useImpact(chosen);
  const [children, setChildren] = useState<Rule>("cascade");
  const [heir, setHeir] = useState<number | null>(null);
  const confirm = useRef<HTMLButtonElement>(null);
  const what = describe(outline, ids);
  const hasChildren = useView((view) => ids.some((id) => view.outline.category(id)?.childrenCount));
  const restricted = useView((view) => view.tree.restrictDelete) && hasChildren;

  if (restricted)
    return (
      <Dialog
        {...closing}
        title={`Can't delete ${what}`}
        footer={<Button onClick={closing.onClose}>OK</Button>}
      >
        <Notice tone="warning">
          This tree is set to refuse deleting a category that has children. Move or delete them first.
        </Notice>
      </Dialog>
    );

  const touched = impact.data && touchedBy(children, chosen, impact.data);
  const hasItems = Boolean(touched?.items);

  function submit() {
    closing.onClose();
    trash(store, {
      type: "trash",
      ids: children === "cascade" ? ids : chosen,
      children,
      moveItemsTo: (hasItems && heir) || undefined,
    });
  }

  return (
    <Dialog
      {...closing}
      title={`Delete ${what}?`}
      description={
        <span aria-live="polite">
          {touched
            ? sentence(touched)
            : impact.isError
              ? "What this touches could not be counted."
              : "Counting…"}{" "}
          You can restore it from the trash.
        </span>
      }
      initialFocus={hasChildren ? undefined : confirm}
      onSubmit={submit}
      footer={
        <>
          <Button onClick={closing.onClose}>Cancel</Button>
          <Button ref={confirm} type="submit" variant="danger">
            Move to trash
          </Button>
        </>
      }
    >
      {hasChildren && (
        <Choices<Rule>
          label={
            impact.data
              ? `What happens to the ${counted(impact.data.children, "child", "children")}`
              : "What happens to the children"
          }
          value={children}
          onChange={setChildren}
          options={[
            { value: "cascade", label: "Trash the whole branch" },
            { value: "adopt", label: "Lift the children to its place" },
            { value: "rootify", label: "Make the children top-level categories" },
          ]}
        />
      )}
      {hasItems && (
        <CategoryField
          label="Move the items to"
          hint="If you leave this empty, their links wait in the trash, and come back with a restore."
          without={ids}
          value={heir}
          onChange={setHeir}
        />
      )}
    </Dialog>
  );
}

const touchedBy = (rule: Rule, ids: number[], impact: Impact) =>
  rule === "cascade"
    ? { categories: impact.categories, items: impact.itemsInBranch }
    : { categories: ids.length, items: impact.itemsHere };

const sentence = ({ categories, items }: ReturnType<typeof touchedBy>) =>
  `This touches ${counted(categories, "category", "categories")} and ${items ? counted(items, "item") : "no items"}.`;
