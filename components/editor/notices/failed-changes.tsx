import type { Failed } from "@/components/sync/queue";
import { Button, Notice } from "@/components/ui";
import type { Command } from "@/lib/model/commands";
import { counted } from "@/lib/model/text";
import { describe } from "../actions/changes";
import type { Outline } from "../model/outline";
import { useStore, useView } from "../store/use-store";

/**
 * Lists the changes on which the server keeps failing. They are not predicted in the tree until
 * they are tried again.
 */
export function FailedChanges() {
  const failed = useView((view) => view.failed);
  if (!failed.length) return null;
  return (
    <div className="max-h-1/3 shrink-0 overflow-y-auto border-t bg-danger-soft">
      {failed.map((each) => (
        <FailedChange key={each.changes[0]?.requestId} failed={each} />
      ))}
    </div>
  );
}

function FailedChange({ failed }: { failed: Failed }) {
  const { queue } = useStore();
  const outline = useView((view) => view.outline);
  const [title, ...dependents] = failed.changes.map(({ commands }) =>
    commands.map((command) => titleOf(command, outline)).join(", "),
  );
  return (
    <Notice tone="danger">
      <p className="font-medium">{title} was not saved</p>
      <p>{failed.reason}.</p>
      {dependents.length > 0 && <p className="line-clamp-3">Waiting with it: {dependents.join("; ")}.</p>}
      <div className="mt-1.5 flex gap-1.5">
        <Button size="sm" onClick={() => queue.retryFailed(failed)}>
          Try again
        </Button>
        <Button size="sm" onClick={() => queue.discardFailed(failed)}>
          {dependents.length ? `Discard ${counted(failed.changes.length, "change")}` : "Discard"}
        </Button>
      </div>
    </Notice>
  );
}

function titleOf(command: Command, outline: Outline): string {
  switch (command.type) {
    case "create":
    case "wrap":
      return `Adding “${command.name}”`;
    case "plant":
      return `Pasting ${counted(command.lines.length, "line")}`;
    case "update":
      return command.name
        ? `Renaming ${describe(outline, [command.id])} to “${command.name}”`
        : `Editing ${describe(outline, [command.id])}`;
    case "updateMany":
      return `Editing ${describe(outline, [...new Set(command.edits.flatMap(({ ids }) => ids))])}`;
    case "replace":
      return `Replacing “${command.find}”`;
    case "mergeMany":
      return `Merging ${describe(outline, command.ids)}`;
    case "moveItems":
      return `Moving items to ${describe(outline, [command.to])}`;
    case "move":
      return `Moving ${describe(outline, command.ids)}`;
    case "copy":
      return `Copying ${describe(outline, command.ids)}`;
    case "trash":
      return `Deleting ${describe(outline, command.ids)}`;
    case "merge":
      return `Merging ${describe(outline, [command.id])}`;
    case "sort":
      return `Sorting ${command.parentId === null ? "the top level" : describe(outline, [command.parentId])}`;
    case "undo":
      return "An undo";
    default:
      return "A change";
  }
}
