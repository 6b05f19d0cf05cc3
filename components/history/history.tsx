"use client";

import { Clock, SearchX } from "lucide-react";
import { useState } from "react";
import { useChange } from "@/components/sync/use-change";
import { useLiveTree } from "@/components/sync/use-live-tree";
import { Button, EmptyState, Page, Paged, usePages } from "@/components/ui";
import { createClient } from "@/lib/client";
import { useHistoryFilter } from "./address";
import { ChangeList } from "./change-list";
import { Filters } from "./filters";
import { filterFor, groupNamed } from "./kinds";
import { PruneDialog } from "./prune-dialog";

export function History() {
  const tree = useLiveTree();
  const { undo } = useChange();
  const [pruning, setPruning] = useState(false);
  const { filter, update } = useHistoryFilter();
  const isFiltered = Boolean(filter.actor || filter.kind);
  const query = { actor: filter.actor || undefined, ...(filter.kind && filterFor(groupNamed(filter.kind))) };
  const pages = usePages(["tree", tree.slug, "history", query], (options) =>
    createClient()
      .tree(tree.slug)
      .changes({ ...options, ...query, edits: true, categories: true, limit: 50 }),
  );
  const hasChanges = isFiltered || !!pages.data?.length;
  const empty = isFiltered ? (
    <EmptyState
      icon={<SearchX />}
      title="No changes match"
      action={<Button onClick={() => update({ actor: "", kind: "" })}>Clear filters</Button>}
    />
  ) : (
    <EmptyState icon={<Clock />} title="Nothing has changed yet">
      Each change will be listed here, with who made it and when.
    </EmptyState>
  );
  const undoing =
    tree.role === "viewer" ? "" : " Any of them can be undone, unless a later one is in the way.";
  return (
    <Page
      title="History"
      description={`Every change to this tree, the latest first.${undoing}`}
      actions={
        tree.role === "admin" && hasChanges && <Button onClick={() => setPruning(true)}>Prune…</Button>
      }
    >
      <div className="flex flex-col gap-4">
        <Filters slug={tree.slug} filter={filter} onChange={update} />
        <Paged pages={pages} what="the history" empty={empty}>
          {(changes) => (
            <ChangeList tree={tree} changes={changes} onUndo={(version) => undo(tree.slug, version)} />
          )}
        </Paged>
      </div>
      {pruning && <PruneDialog tree={tree} onClose={() => setPruning(false)} />}
    </Page>
  );
}
