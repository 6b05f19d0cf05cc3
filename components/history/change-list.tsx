import { useId, useRef, useState } from "react";
import { Badge, Button, cx, Time } from "@/components/ui";
import type { Change, Tree } from "@/lib/model/answers";
import { CategoryLinks } from "./category-links";
import { Edits } from "./edits";
import { groupOf } from "./kinds";

/** An undo or redo has the same summary as the original change, so the sentence adds "Undid" or "Redid". */
function sentenceOf({ direction, summary }: Change): string {
  return direction === "do" ? summary : `${direction === "undo" ? "Undid" : "Redid"} “${summary}”`;
}

interface Props {
  tree: Tree;
  changes: Change[];
  onUndo: (version: number) => Promise<unknown>;
  compact?: boolean;
}

export function ChangeList({ changes, ...props }: Props) {
  // Only an admin may undo a change of settings, or an undo or redo of such a change.
  const ofSettings = new Set<number | null>();
  for (const { kind, version, reverts } of changes.toReversed()) {
    if (kind === "configure" || ofSettings.has(reverts)) ofSettings.add(version);
  }
  const mayUndo = ({ undoable, version }: Change) =>
    undoable && (props.tree.role === "admin" || (props.tree.role === "editor" && !ofSettings.has(version)));
  return (
    <ol aria-label="Changes" className={cx(!props.compact && "divide-y rounded-lg border")}>
      {changes.map((change) => (
        <Entry key={change.version} change={change} mayUndo={mayUndo(change)} {...props} />
      ))}
    </ol>
  );
}

function Entry({
  tree,
  change,
  mayUndo,
  onUndo,
  compact,
}: Omit<Props, "changes"> & { change: Change; mayUndo: boolean }) {
  const id = useId();
  const row = useRef<HTMLLIElement>(null);
  const [busy, setBusy] = useState(false);
  const { icon: Icon } = groupOf(change);
  const undone = change.revertedBy !== null;

  function undo() {
    // The Undo button is about to disappear, so the focus moves to its row rather than getting lost.
    row.current?.focus();
    setBusy(true);
    void onUndo(change.version).finally(() => {
      setBusy(false);
      // If a dialog asked for confirmation, it has given the focus back to the button, so the row takes it again.
      const focused = document.activeElement;
      if (focused === document.body || row.current?.contains(focused)) row.current?.focus();
    });
  }

  return (
    <li
      ref={row}
      tabIndex={-1}
      className={cx("flex items-start gap-2.5 -outline-offset-2", compact ? "py-1.5" : "px-3.5 py-2.5")}
    >
      <Icon className="mt-0.5 text-muted" />
      <div className="min-w-0 flex-1 wrap-anywhere">
        <p id={id} className={cx(undone && "text-muted")}>
          {sentenceOf(change)}
        </p>
        <p className="text-xs text-muted">
          {change.actor.name} · <Time at={change.at} />
        </p>
        {!compact && change.categories && <CategoryLinks slug={tree.slug} categories={change.categories} />}
        {change.edits && <Edits tree={tree} {...change.edits} named={!compact && change.kind !== "update"} />}
      </div>
      {undone && <Badge>{change.direction === "undo" ? "Redone" : "Undone"}</Badge>}
      {mayUndo && (
        <Button
          size="sm"
          variant="ghost"
          className="-my-1 -mr-2"
          aria-describedby={id}
          busy={busy}
          onClick={undo}
        >
          {change.direction === "undo" ? "Redo" : "Undo"}
        </Button>
      )}
    </li>
  );
}
