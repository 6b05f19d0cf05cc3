"use client";

import { useQuery } from "@tanstack/react-query";
import { ArchiveRestore, Trash2, X } from "lucide-react";
import { useRef, useState } from "react";
import { useChange } from "@/components/sync/use-change";
import { useLiveTree } from "@/components/sync/use-live-tree";
import { Button, EmptyState, explain, IconButton, Notice, Page, Paged, usePages } from "@/components/ui";
import { createClient, type TrashEntry } from "@/lib/client";
import { counted } from "@/lib/model/text";
import { EraseDialog, PlaceDialog } from "./dialogs";
import { Entry } from "./entry";
import { useSought } from "./use-sought";

type Asking = { to: "place" | "erase"; entry: TrashEntry } | { to: "empty" };

export function Trash() {
  const tree = useLiveTree();
  const { act } = useChange();
  const [asking, setAsking] = useState<Asking>();
  const [restoring, setRestoring] = useState<number>();
  const list = useRef<HTMLDivElement>(null);
  const pages = usePages(["tree", tree.slug, "trash"], (options) =>
    createClient()
      .tree(tree.slug)
      .trashed({ ...options, limit: 50 }),
  );
  const sought = useSought(tree.slug, pages.data);
  const undone = useQuery({
    queryKey: ["tree", tree.slug, "undone"],
    queryFn: ({ signal }) => createClient().tree(tree.slug).undone({ signal }),
  }).data?.categories;
  // Emptying is offered only once both the entries and the undone count are known: its dialog says
  // how much it will erase.
  const hasErasable = pages.data !== undefined && undone !== undefined && pages.data.length + undone > 0;
  const canEdit = tree.role !== "viewer";
  const close = () => setAsking(undefined);

  async function restore(entry: TrashEntry) {
    setRestoring(entry.id);
    const refusal = await act(tree.slug, { type: "restore", ids: [entry.id] }, { except: "needs_placement" });
    setRestoring(undefined);
    if (refusal?.code === "needs_placement") setAsking({ to: "place", entry });
    else if (!refusal) list.current?.focus();
  }

  const row = (entry: TrashEntry) => (
    <Entry
      key={entry.id}
      slug={tree.slug}
      entry={entry}
      trail={sought.trail[0]?.id === entry.id ? sought.trail : []}
      actions={
        canEdit && (
          <>
            <Button
              size="sm"
              icon={<ArchiveRestore />}
              aria-label={`Restore ${entry.name}`}
              busy={restoring === entry.id}
              onClick={() => void restore(entry)}
            >
              Restore
            </Button>
            <IconButton
              label={`Erase ${entry.name}`}
              icon={<X />}
              onClick={() => setAsking({ to: "erase", entry })}
            />
          </>
        )
      }
    />
  );

  return (
    <Page
      title="Trash"
      description="A restored branch gets back its place, its order and its items."
      actions={
        canEdit && hasErasable && <Button onClick={() => setAsking({ to: "empty" })}>Empty trash…</Button>
      }
    >
      <div ref={list} tabIndex={-1} className="flex flex-col gap-4 outline-none">
        {sought.error && <Notice>Couldn’t open that category. {explain(sought.error)}</Notice>}
        <Paged
          pages={pages}
          what="the trash"
          empty={
            <EmptyState icon={<Trash2 />} title={undone ? "No deleted categories" : "The trash is empty"}>
              Deleted categories wait here until someone empties it.
            </EmptyState>
          }
        >
          {(entries) => (
            <ul aria-label="Deleted branches" className="divide-y rounded-lg border">
              {[...sought.unlisted, ...entries].map(row)}
            </ul>
          )}
        </Paged>
        {!!undone && (
          <Notice>
            {counted(undone, "category", "categories")} whose creation was undone{" "}
            {undone === 1 ? "is" : "are"} kept for a redo, until the trash is emptied.
          </Notice>
        )}
      </div>
      {asking?.to === "place" && <PlaceDialog entry={asking.entry} onClose={close} />}
      {asking?.to === "erase" && <EraseDialog entries={[asking.entry]} onClose={close} />}
      {asking?.to === "empty" && (
        <EraseDialog
          all
          entries={pages.data ?? []}
          more={pages.hasNextPage}
          undone={undone}
          onClose={close}
        />
      )}
    </Page>
  );
}
