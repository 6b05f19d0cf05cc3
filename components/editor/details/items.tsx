import { Plus } from "lucide-react";
import Link from "next/link";
import { type DragEvent, useState } from "react";
import { Count, useItems } from "@/components/items/queries";
import { Button, Checkbox, Paged } from "@/components/ui";
import type { Category, Item } from "@/lib/client";
import { formatScope } from "@/lib/model/item-scope";
import { detachItems } from "../actions/items";
import type { OpenDialog } from "../store/state";
import { useStore } from "../store/use-store";
import { useEditor } from "./context";
import { Part } from "./related";

/** The items of the category or of its branch, which can be attached, detached, and moved or dragged elsewhere. */
export function CategoryItems({ category }: { category: Category }) {
  const store = useStore();
  const { tree, canEdit } = useEditor();
  const [depth, setDepth] = useState<0 | undefined>();
  const [ticked, setTicked] = useState<readonly number[]>([]);
  const scope = (levels?: number) => formatScope({ tree: tree.slug, categoryId: category.id, depth: levels });
  const pages = useItems({ in: [scope(depth)], limit: 6 });
  const chosen = pages.data?.filter(({ id }) => ticked.includes(id)) ?? [];
  const carrying = (items: Item[]) => ({ items, from: category.id, wholeBranch: depth !== 0 });
  const open = (dialog: OpenDialog) => store.set({ dialog });

  function onDragStart(event: DragEvent, item: Item) {
    event.dataTransfer.effectAllowed = "copyMove";
    event.dataTransfer.setData("text/plain", item.title);
    store.set({ carried: carrying(chosen.includes(item) ? chosen : [item]) });
  }

  const tab = (label: string, levels?: 0) => (
    <Button size="sm" variant="ghost" aria-pressed={depth === levels} onClick={() => setDepth(levels)}>
      {label} <Count filter={{ in: [scope(levels)] }} />
    </Button>
  );
  return (
    <Part
      title="Items"
      aside={
        <>
          {tab("Here", 0)}
          {tab("In branch")}
        </>
      }
    >
      <Paged
        compact
        pages={pages}
        what="the items"
        empty={<p className="text-muted">No items {depth === 0 ? "are attached here" : "in this branch"}.</p>}
      >
        {(items) => (
          <>
            <ul className="-mx-2">
              {items.map((item) => (
                <li
                  key={item.id}
                  draggable={canEdit}
                  onDragStart={canEdit ? (event) => onDragStart(event, item) : undefined}
                  onDragEnd={() => store.set({ carried: null })}
                  className="flex h-7 items-center gap-2.5 rounded-md px-2 hover:bg-hover"
                >
                  {canEdit && (
                    <Checkbox
                      aria-label={`Select ${item.title}`}
                      checked={chosen.includes(item)}
                      onChange={({ target }) =>
                        setTicked(
                          target.checked ? [...ticked, item.id] : ticked.filter((id) => id !== item.id),
                        )
                      }
                    />
                  )}
                  <Link
                    href={`/items?in=${scope(depth)}&item=${item.id}`}
                    prefetch={false}
                    draggable={false}
                    className="flex h-full min-w-0 flex-1 items-center gap-3"
                  >
                    <bdi className="mr-auto truncate">{item.title}</bdi>{" "}
                    <span className="max-w-1/3 shrink-0 truncate text-xs text-muted">{item.key}</span>
                  </Link>
                </li>
              ))}
            </ul>
            <Link href={`/items?in=${scope(depth)}`} prefetch={false} className="self-start link">
              Open this list in Items
            </Link>
          </>
        )}
      </Paged>
      {canEdit && (
        <div className="flex flex-wrap gap-1.5">
          <Button size="sm" icon={<Plus />} onClick={() => open({ kind: "attach", ids: [category.id] })}>
            Attach items…
          </Button>
          {chosen.length > 0 && (
            <>
              <Button
                size="sm"
                onClick={() => open({ kind: "moveItems", ids: [category.id], carried: carrying(chosen) })}
              >
                Move {chosen.length}…
              </Button>
              <Button size="sm" onClick={() => void detachItems(store, carrying(chosen))}>
                Detach {chosen.length}
              </Button>
            </>
          )}
        </div>
      )}
    </Part>
  );
}
