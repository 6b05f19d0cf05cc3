import { Bookmark, BookmarkX, FileText, Split } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { useTree } from "@/components/shell/tree-context";
import { Badge, Button, Checkbox, explain, Notice } from "@/components/ui";
import type { Choice } from "@/lib/model/import-report";
import type { ImportOptions } from "@/lib/model/transfer-options";
import { Basis } from "./basis";
import { ColumnTable } from "./column-table";
import { containerNames } from "./containers";
import { isCorrected, treeOptions } from "./decisions";
import { Doubt } from "./doubt";
import { Findings } from "./findings";
import { ImportMode } from "./import-mode";
import { ImportSettings } from "./import-settings";
import { Imported } from "./imported";
import { ProgressBar } from "./progress-bar";
import { ReadingSwitches } from "./reading-switches";
import { isStale, useImport } from "./use-import";
import { useSavedReading } from "./use-saved-reading";

interface Props {
  file: File;
  /** Tells this choice of a file from an earlier one of the same file. */
  turn: number;
  onClose: () => void;
}

export function ImportRun({ file, turn, onClose }: Props) {
  const { slug } = useTree();
  const [options, setOptions] = useState<ImportOptions>({});
  // This is not among the options, since it does not alter the preview and must not upload the file again.
  const [wantsSaving, setWantsSaving] = useState(false);
  const [chosen, setChosen] = useState<{ description: string; before: ImportOptions }>();
  const outcome = useRef<HTMLDivElement>(null);
  const { preview, apply, undo, cancel, progress, reading, choices } = useImport(slug, file, turn, options);
  const { saved, forget } = useSavedReading(slug, turn, reading?.saved, () => {
    outcome.current?.focus({ preventScroll: true });
    void preview.refetch();
  });

  // On a phone the question would lie unseen below the settings. Once those are in use, the page stays where it is.
  const opensWithDoubt = choices !== undefined && Object.keys(options).length === 0 && preview.isError;
  useEffect(() => {
    if (opensWithDoubt) outcome.current?.scrollIntoView({ block: "nearest" });
  }, [opensWithDoubt]);

  function change(more: ImportOptions) {
    apply.reset();
    setOptions({ ...options, ...more });
    // After a correction, the description of the chosen tree may no longer be true.
    if ("records" in more || "shape" in more || "column" in more) setChosen(undefined);
  }

  /** For a button that the next preview replaces, which would otherwise take the focus away with it. */
  function answer(more: ImportOptions) {
    outcome.current?.focus({ preventScroll: true });
    change(more);
  }

  function choose(choice: Choice) {
    answer(treeOptions(choice.options));
    setChosen({ description: choice.description, before: treeOptions(options) });
  }

  if (apply.data) {
    const savedReading = apply.variables.saveReading === true;
    return <Imported report={apply.data} savedReading={savedReading} undo={undo} onClose={onClose} />;
  }

  const isBusy = preview.isFetching || apply.isPending;
  const report = preview.isError ? undefined : preview.data;
  const wasCancelled = apply.error?.name === "AbortError";
  const maySave = isCorrected(options, saved);
  const savesReading = maySave && wantsSaving;
  return (
    <>
      <div className="flex items-center gap-2 rounded-lg border bg-subtle py-2 pr-2 pl-3">
        <FileText className="text-muted" />
        <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2">
          <span className="truncate font-medium">{file.name || "Pasted text"}</span>
          {reading && <Badge>{containerNames[reading.container]}</Badge>}
        </div>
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
          <ImportMode options={options} hasItems={reading?.shape === "items"} onChange={change} />
          <ImportSettings
            options={options}
            saved={saved}
            reading={reading}
            isPasted={!file.name}
            onChange={change}
          />
          {reading && <ReadingSwitches reading={reading} options={options} saved={saved} onChange={change} />}
          {reading && reading.columns.length > 1 && (
            <ColumnTable
              reading={reading}
              corrections={options.column}
              onChange={(column) => change({ column })}
            />
          )}
        </fieldset>
        <div
          ref={outcome}
          role="group"
          aria-label="Preview"
          tabIndex={-1}
          className="flex min-w-0 flex-col gap-3 outline-none lg:sticky lg:top-4"
        >
          <fieldset disabled={apply.isPending} className="flex min-w-0 flex-col gap-3 empty:hidden">
            {options.savedReading === false ? (
              <Basis
                icon={<BookmarkX />}
                actions={
                  <Button size="sm" onClick={() => answer({ savedReading: undefined })}>
                    Use it
                  </Button>
                }
              >
                The saved reading is not used.
              </Basis>
            ) : (
              reading?.saved !== undefined && (
                <Basis
                  icon={<Bookmark />}
                  actions={
                    <>
                      <Button size="sm" onClick={() => answer({ savedReading: false })}>
                        Read without it
                      </Button>
                      <Button size="sm" busy={forget.isPending || !saved} onClick={() => forget.mutate()}>
                        Forget it
                      </Button>
                    </>
                  }
                >
                  The saved reading for these columns is used.
                </Basis>
              )
            )}
            {chosen && (
              <Basis
                icon={<Split />}
                actions={
                  <Button size="sm" onClick={() => answer(chosen.before)}>
                    Choose again
                  </Button>
                }
              >
                {chosen.description}
              </Basis>
            )}
            {maySave && (
              <Checkbox
                label="Save this reading for the next file with these columns"
                checked={wantsSaving}
                onChange={(event) => setWantsSaving(event.target.checked)}
              />
            )}
          </fieldset>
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
            <Findings
              report={report}
              options={options}
              savesReading={savesReading}
              onChange={answer}
              onApply={() => apply.mutate({ saveReading: savesReading || undefined })}
            />
          ) : choices?.length ? (
            <Doubt choices={choices} onChoose={choose} />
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
