"use client";

import { Clock } from "lucide-react";
import { useState } from "react";
import { useChange } from "@/components/sync/use-change";
import { useLiveTree } from "@/components/sync/use-live-tree";
import { Button, EmptyState, Page, Paged, usePages } from "@/components/ui";
import { createClient } from "@/lib/client";
import { ChangeList } from "./change-list";
import { PruneDialog } from "./prune-dialog";

export function History() {
  const tree = useLiveTree();
  const { undo } = useChange();
  const [pruning, setPruning] = useState(false);
  const pages = usePages(["tree", tree.slug, "history"], (options) =>
    createClient()
      .tree(tree.slug)
      .changes({ ...options, edits: true, limit: 50 }),
  );
  const undoing =
    tree.role === "viewer" ? "" : " Any of them can be undone, unless a later one is in the way.";
  return (
    <Page
      title="History"
      description={`Every change to this tree, the latest first.${undoing}`}
      actions={
        tree.role === "admin" &&
        !!pages.data?.length && <Button onClick={() => setPruning(true)}>Prune…</Button>
      }
    >
      <Paged
        pages={pages}
        what="the history"
        empty={
          <EmptyState icon={<Clock />} title="Nothing has changed yet">
            Each change will be listed here, with who made it and when.
          </EmptyState>
        }
      >
        {(changes) => (
          <ChangeList tree={tree} changes={changes} onUndo={(version) => undo(tree.slug, version)} />
        )}
      </Paged>
      {pruning && <PruneDialog tree={tree} onClose={() => setPruning(false)} />}
    </Page>
  );
}
