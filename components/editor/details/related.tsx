import { type ReactNode, useId } from "react";
import { ChangeList } from "@/components/history/change-list";
import { type Send, undoOrRedo } from "@/components/sync/undo";
import { Paged, usePages } from "@/components/ui";
import { type Category, createClient } from "@/lib/client";
import { useEditor } from "./context";

export function Part({ title, aside, children }: { title: string; aside?: ReactNode; children: ReactNode }) {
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
