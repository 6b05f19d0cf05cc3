import { CircleCheck, GitMerge } from "lucide-react";
import { useTree } from "@/components/shell/tree-context";
import { Button, EmptyState, Notice } from "@/components/ui";
import type { ImportReport } from "@/lib/model/import-report";
import { languageName } from "@/lib/model/language-name";
import { counted } from "@/lib/model/text";
import type { ImportOptions } from "@/lib/model/transfer-options";
import { Callout } from "./callout";
import { modes, suggestsTextsOnly, whyNothing } from "./decisions";
import { OverwriteQuestion } from "./overwrite-question";
import { Preview } from "./preview";
import { Remarks } from "./remarks";

const amount = (count: number, one: string, many = one) =>
  count > 0 ? [`${count.toLocaleString("en")} ${count === 1 ? one : many}`] : [];

/** A phrase for each kind of change that the report holds, such as "3 new categories". */
export const changesOf = ({ created, moved, updated, removed, items, added }: ImportReport) => [
  ...amount(created, "new category", "new categories"),
  ...amount(moved, "moved"),
  ...amount(updated, "changed"),
  ...amount(removed, "to the trash"),
  ...amount(items?.created ?? 0, "new item", "new items"),
  ...amount(items?.updated ?? 0, "changed item", "changed items"),
  ...amount(items?.linked ?? 0, "link", "links"),
  ...amount(items?.unlinked ?? 0, "link removed", "links removed"),
  ...added.locales.map((locale) => `${languageName(locale)} added`),
  ...added.fields.map((label) => `the field ${label} added`),
];

interface Props {
  report: ImportReport;
  options: ImportOptions;
  /** Whether importing also saves the reading, which is worth doing even if no category changes. */
  savesReading: boolean;
  onChange: (options: ImportOptions) => void;
  onApply: () => void;
}

export function Findings({ report, options, savesReading, onChange, onApply }: Props) {
  const tree = useTree();
  const { preview = [], warnings, removed, overwrites, conflicts = 0 } = report;
  const changes = changesOf(report);
  return (
    <>
      {overwrites && (
        <OverwriteQuestion overwrites={overwrites} onAnswer={(locale) => onChange({ locale })} />
      )}
      {conflicts > 0 && (
        <Callout
          icon={<GitMerge />}
          title={`${counted(conflicts, "edited cell")} will not be imported`}
          description={
            conflicts === 1
              ? "It was also changed in the tree after the export, so the tree’s value stays. A warning below names it."
              : "They were also changed in the tree after the export, so the tree’s values stay. The warnings below name them."
          }
        />
      )}
      {suggestsTextsOnly(report, options, tree) && (
        <Notice
          tone="accent"
          action={
            <Button size="sm" onClick={() => onChange(modes.texts)}>
              Import texts only
            </Button>
          }
        >
          This translation would also add, move or remove categories.
        </Notice>
      )}
      {changes.length === 0 ? (
        <div role="status" className="rounded-lg border">
          <EmptyState
            icon={<CircleCheck />}
            title="Nothing to change"
            action={
              savesReading && (
                <Button variant="primary" onClick={onApply}>
                  Save the reading
                </Button>
              )
            }
          >
            {whyNothing(report, options)}
          </EmptyState>
        </div>
      ) : (
        <div className="flex items-center gap-4">
          <p role="status" className="min-w-0 flex-1 font-medium wrap-anywhere">
            {changes.join(", ")}
          </p>
          <Button
            variant={removed > 0 ? "danger" : "primary"}
            disabled={overwrites !== undefined}
            onClick={onApply}
          >
            Import
          </Button>
        </div>
      )}
      <Remarks warnings={warnings} onKeepEntities={() => onChange({ keepEntities: true })} />
      {preview.length > 0 && <Preview rows={preview} />}
    </>
  );
}
