import { useQueryClient } from "@tanstack/react-query";
import { CornerDownRight, Link2, Trash2, Unlink } from "lucide-react";
import { useState } from "react";
import { removeItems } from "@/app/actions/items";
import { ActionDialog } from "@/components/forms/action-dialog";
import { textOf } from "@/components/forms/use-submit";
import { useChange } from "@/components/sync/use-change";
import { Button, Checkbox, Field, Select, toast } from "@/components/ui";
import type { Tree } from "@/lib/model/answers";
import type { Item } from "@/lib/model/item";
import { counted } from "@/lib/model/text";
import { useCategoryChoice } from "./category-choice";
import { MoveDialog } from "./move-dialog";
import { labelOf, placesOf } from "./places";
import { useFiltered } from "./use-filtered";

interface Props {
  trees: Tree[];
  items: Item[];
  onDone: () => void;
}
type DialogProps = Props & { onClose: () => void };

const named = (items: Item[]) =>
  items.length === 1 ? `“${items[0]?.title}”` : counted(items.length, "item");

/** What can be done to the selected items. */
export function BulkActions(props: Props) {
  const [open, setOpen] = useState<"attach" | "move" | "detach" | "delete">();
  const dialog = { ...props, onClose: () => setOpen(undefined) };
  const unlinked = props.items.every(({ links }) => !links.length);
  return (
    <div className="flex flex-wrap gap-1.5 max-sm:[&_svg]:hidden">
      {props.trees.length > 0 && (
        <Button size="sm" icon={<Link2 />} onClick={() => setOpen("attach")}>
          Attach…
        </Button>
      )}
      <Button size="sm" icon={<CornerDownRight />} disabled={unlinked} onClick={() => setOpen("move")}>
        Move…
      </Button>
      <Button size="sm" icon={<Unlink />} disabled={unlinked} onClick={() => setOpen("detach")}>
        Detach…
      </Button>
      <Button size="sm" icon={<Trash2 />} onClick={() => setOpen("delete")}>
        Delete…
      </Button>
      {open === "attach" && <AttachDialog {...dialog} />}
      {open === "move" && <MoveDialog title={`Move ${named(props.items)}`} {...dialog} />}
      {open === "detach" && <DetachDialog {...dialog} />}
      {open === "delete" && <DeleteDialog {...dialog} />}
    </div>
  );
}

function AttachDialog({ trees, items, ...rest }: DialogProps) {
  const { tree, categoryId, fields } = useCategoryChoice(trees, useFiltered(trees).attachTo);
  const { change } = useChange();
  async function attach(form: FormData) {
    if (categoryId === null) {
      return {
        ok: false,
        error: { code: "invalid", message: "Choose a category", field: "categoryId" },
      } as const;
    }
    const main = form.has("main") || undefined;
    const outcome = await change(tree, {
      type: "link",
      attach: items.map(({ id }) => ({ itemId: id, categoryId, main })),
    });
    if (outcome.ok && !outcome.data.change) toast("Already attached there, so nothing changed");
    return outcome;
  }
  return (
    <ActionDialog
      title={`Attach ${named(items)}`}
      confirm="Attach"
      field="categoryId"
      action={attach}
      {...rest}
    >
      {(error) => (
        <>
          {fields(error)}
          <Checkbox
            name="main"
            label="As the main category"
            hint="An earlier main category stays attached."
          />
        </>
      )}
    </ActionDialog>
  );
}

function DetachDialog({ trees, items, ...rest }: DialogProps) {
  const { change } = useChange();
  const filtered = useFiltered(trees);
  const [places] = useState(() => placesOf(items, filtered));
  function detach(form: FormData) {
    const { link, itemIds } = places[Number(textOf(form, "place"))]!;
    return change(link.tree, {
      type: "link",
      detach: itemIds.map((itemId) => ({ itemId, categoryId: link.categoryId })),
    });
  }
  return (
    <ActionDialog title={`Detach ${named(items)}`} confirm="Detach" action={detach} {...rest}>
      {() => (
        <Field label="From">
          <Select name="place">
            {places.map((place, index) => (
              <option key={index} value={index}>
                {labelOf(place, trees)}
              </option>
            ))}
          </Select>
        </Field>
      )}
    </ActionDialog>
  );
}

export function DeleteDialog({ items, onDone, onClose }: Omit<DialogProps, "trees">) {
  const queries = useQueryClient();
  const links = items.reduce((sum, item) => sum + item.links.length, 0);
  return (
    <ActionDialog
      danger
      title={`Delete ${named(items)}?`}
      description={`${links ? `${counted(links, "link")} to categories will go too. ` : ""}This can't be undone.`}
      confirm="Delete"
      action={() => removeItems(items.map(({ id }) => id))}
      onClose={onClose}
      onDone={() => {
        onDone();
        toast(`Deleted ${named(items)}`);
        void queries.invalidateQueries({ queryKey: ["items"] });
      }}
    />
  );
}
