import { Search } from "lucide-react";
import { useState } from "react";
import { useItems } from "@/components/items/queries";
import { Checkbox, Input, Paged, useSettled } from "@/components/ui";
import { limits } from "@/lib/model/limits";
import { counted } from "@/lib/model/text";
import { attachItems } from "../actions/items";
import { nameOf } from "../model/outline";
import { useStore } from "../store/use-store";
import { FormDialog } from "./form-dialog";

/** Finds items, and attaches the ticked ones to a category. Ticks stay through further searches. */
export function AttachDialog({ id }: { id: number }) {
  const store = useStore();
  const { outline, tree } = store.view;
  const [text, setText] = useState("");
  const [onlyLoose, setOnlyLoose] = useState(false);
  const [ticked, setTicked] = useState<number[]>([]);
  const q = useSettled(text.trim()) || undefined;
  const pages = useItems({ q, unlinkedIn: onlyLoose ? tree.slug : undefined, limit: 50 }, { steady: true });
  return (
    <FormDialog
      title={`Attach items to ${nameOf(outline, id)}`}
      confirm={ticked.length > 0 ? `Attach ${counted(ticked.length, "item")}` : "Attach"}
      disabled={ticked.length === 0}
      onSubmit={() => () => void attachItems(store, ticked, id)}
    >
      <Input
        type="search"
        aria-label="Search items"
        placeholder="Search by title or key"
        maxLength={limits.name}
        icon={<Search />}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
      />
      <Checkbox
        label="Only those with no category in this tree"
        checked={onlyLoose}
        onChange={({ target }) => setOnlyLoose(target.checked)}
      />
      <div
        role="group"
        aria-label="Items"
        className="flex h-64 shrink-0 flex-col gap-2 overflow-y-auto rounded-lg border p-3"
      >
        <Paged
          compact
          pages={pages}
          what="the items"
          empty={
            <p className="text-muted">
              {q || onlyLoose ? "No item matches." : "There are no items yet. Add some on the Items page."}
            </p>
          }
        >
          {(items) =>
            items.map((item) => {
              const isHere = item.links.some((link) => link.tree === tree.slug && link.categoryId === id);
              return (
                <Checkbox
                  key={item.id}
                  label={<bdi>{item.title}</bdi>}
                  hint={isHere ? `${item.key}, attached already` : item.key}
                  disabled={isHere}
                  checked={isHere || ticked.includes(item.id)}
                  onChange={({ target }) =>
                    setTicked(
                      target.checked ? [...ticked, item.id] : ticked.filter((other) => other !== item.id),
                    )
                  }
                />
              );
            })
          }
        </Paged>
      </div>
    </FormDialog>
  );
}
