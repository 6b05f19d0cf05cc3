import { Button, cx, Spinner } from "@/components/ui";
import type { Progress } from "@/lib/model/import-report";

const stages = {
  sending: "Sending the file",
  waiting: "Waiting for other imports",
  reading: "Reading the file",
  comparing: "Comparing it with the tree",
  writing: "Writing the changes",
};

export function ProgressBar({
  progress,
  onCancel,
}: {
  progress: Progress | undefined;
  onCancel: () => void;
}) {
  const label = stages[progress?.stage ?? "sending"];
  const percent = progress?.done === undefined ? undefined : Math.floor(progress.done * 100);
  return (
    <div className="flex flex-col gap-3 rounded-lg border p-4">
      <div className="flex items-center gap-2">
        <Spinner className="text-muted" />
        <span role="status">{label}…</span>
        <span className="flex-1 text-muted tabular-nums">{percent !== undefined && `${percent}%`}</span>
        <Button size="sm" onClick={onCancel}>
          Cancel
        </Button>
      </div>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent}
        className="h-1.5 overflow-hidden rounded-full bg-hover"
      >
        <div
          className={cx(
            "h-full",
            percent === undefined ? "bg-accent/30 motion-safe:animate-pulse" : "bg-accent",
          )}
          style={{ width: `${percent ?? 100}%` }}
        />
      </div>
    </div>
  );
}
