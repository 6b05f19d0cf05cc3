import Link from "next/link";
import { type ReactNode, useId, useState } from "react";
import { ChangeList } from "@/components/history/change-list";
import { Count, useItems } from "@/components/items/queries";
import { type Send, undoOrRedo } from "@/components/sync/undo";
import { Button, Paged, usePages } from "@/components/ui";
import { type Category, createClient } from "@/lib/client";
import { formatScope } from "@/lib/model/item-scope";
import { useEditor } from "./context";

function Part({ title, aside, children }: { title: string; aside?: ReactNode; children: ReactNode }) {
  const id = useId();
  return (
    <section aria-labelledby={id} className="flex flex-col gap-2 border-t px-4 py-3">
      <div className="flex min-h-7 items-center gap-1">
        <h3 id={id} className="mr-auto font-semibold">
          {title}
        </h3>
        {aside}
      </div>
      {children}
    </section>
  );
}

export function CategoryItems({ category }: { category: Category }) {
  const { tree, canEdit } = useEditor();
  const [depth, setDepth] = useState<0 | undefined>();
  const scope = (levels?: number) => formatScope({ tree: tree.slug, categoryId: category.id, depth: levels });
  const pages = useItems({ in: [scope(depth)], limit: 6 });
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
        empty={
          <p className="text-muted">
            No items {depth === 0 ? "are attached here" : "in this branch"}.{" "}
            {canEdit && (
              <Link href="/items" prefetch={false} className="link">
                Attach some
              </Link>
            )}
          </p>
        }
      >
        {(items) => (
          <>
            <ul className="-mx-2">
              {items.map(({ id, title, key }) => (
                <li key={id}>
                  <Link
                    href={`/items?in=${scope(depth)}&item=${id}`}
                    prefetch={false}
                    className="flex h-7 items-center gap-3 rounded-md px-2 hover:bg-hover"
                  >
                    <bdi className="mr-auto truncate">{title}</bdi>{" "}
                    <span className="max-w-1/3 shrink-0 truncate text-xs text-muted">{key}</span>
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
    </Part>
  );
}

export function CategoryHistory({ category: { id } }: { category: Category }) {
  const { tree, send } = useEditor();
  const sendQuietly: Send = (command) => send([command], { quiet: true });
  const pages = usePages(["tree", tree.slug, "history", id], (options) =>
    createClient()
      .tree(tree.slug)
      .changes({ ...options, category: id, edits: true, limit: 5 }),
  );
  return (
    <Part title="History">
      <Paged compact pages={pages} what="the history" empty={<p className="text-muted">No changes yet.</p>}>
        {(changes) => (
          <ChangeList
            compact
            tree={tree}
            changes={changes}
            onUndo={(version) => undoOrRedo(sendQuietly, { type: "undo", version })}
          />
        )}
      </Paged>
    </Part>
  );
}
