import { FileText } from "lucide-react";
import { useState } from "react";
import { useTree } from "@/components/shell/tree-context";
import { Button, explain, LinkButton, Notice } from "@/components/ui";
import type { ImportOptions } from "@/lib/model/transfer-options";
import { ColumnTable } from "./column-table";
import { changesOf, Findings } from "./findings";
import { ImportSettings } from "./import-settings";
import { ProgressBar } from "./progress-bar";
import { isStale, useImport } from "./use-import";

interface Props {
  file: File;
  /** Tells this choice of a file from an earlier one of the same file. */
  turn: number;
  onClose: () => void;
}

export function ImportRun({ file, turn, onClose }: Props) {
  const { slug } = useTree();
  const [options, setOptions] = useState<ImportOptions>({});
  const { preview, apply, undo, cancel, progress, reading } = useImport(slug, file, turn, options);
  const change = (more: ImportOptions) => {
    apply.reset();
    setOptions({ ...options, ...more });
  };

  if (apply.data) {
    const { applied, version } = apply.data;
    return (
      <>
        <div role="status">
          <Notice tone="accent">
            {undo.isSuccess
              ? "The import was undone."
              : `Imported: ${changesOf(apply.data).join(", ") || "no changes"}.`}
          </Notice>
        </div>
        {undo.error && <Notice tone="danger">{explain(undo.error)}</Notice>}
        <div className="flex flex-wrap gap-2">
          <LinkButton variant="primary" href={`/trees/${slug}`} autoFocus>
            Open the tree
          </LinkButton>
          {applied && !undo.isSuccess && (
            <Button busy={undo.isPending} onClick={() => undo.mutate(version)}>
              Undo
            </Button>
          )}
          <Button onClick={onClose}>Import another file</Button>
        </div>
      </>
    );
  }

  const isBusy = preview.isFetching || apply.isPending;
  const report = preview.isError ? undefined : preview.data;
  const wasCancelled = apply.error?.name === "AbortError";
  return (
    <>
      <div className="flex items-center gap-2 rounded-lg border bg-subtle py-2 pr-2 pl-3">
        <FileText className="text-muted" />
        <span className="min-w-0 flex-1 truncate font-medium">{file.name || "Pasted text"}</span>
        <Button size="sm" disabled={apply.isPending} onClick={onClose}>
          {file.name ? "Choose another file" : "Edit the text"}
        </Button>
      </div>
      <div className="grid items-start gap-6 lg:grid-cols-[minmax(0,5fr)_minmax(0,6fr)]">
        <fieldset
          disabled={apply.isPending}
          aria-label="How to read the file"
          className="flex min-w-0 flex-col gap-5"
        >
          <ImportSettings options={options} reading={reading} isPasted={!file.name} onChange={change} />
          {reading && reading.columns.length > 1 && (
            <ColumnTable
              reading={reading}
              corrections={options.column}
              onChange={(column) => change({ column })}
            />
          )}
        </fieldset>
        <div className="flex min-w-0 flex-col gap-3 lg:sticky lg:top-4">
          {isStale(apply.error) && (
            <Notice tone="warning">
              The tree changed after the preview, so nothing was imported. This preview is up to date.
            </Notice>
          )}
          {wasCancelled && !isBusy && (
            <Notice>The import was cancelled. This preview shows what is still to do.</Notice>
          )}
          {apply.error && !isStale(apply.error) && !wasCancelled && (
            <Notice tone="danger">{explain(apply.error)}</Notice>
          )}
          {isBusy ? (
            <ProgressBar progress={progress} onCancel={cancel} />
          ) : report ? (
            <Findings report={report} onApply={() => apply.mutate()} />
          ) : (
            <Notice
              tone={preview.error ? "danger" : "neutral"}
              action={
                <Button size="sm" onClick={() => void preview.refetch()}>
                  Try again
                </Button>
              }
            >
              {preview.error ? explain(preview.error) : "The preview was cancelled."}
            </Notice>
          )}
        </div>
      </div>
    </>
  );
}
