import { CircleCheck, TriangleAlert } from "lucide-react";
import { Button, EmptyState } from "@/components/ui";
import type { ImportReport } from "@/lib/model/import-report";
import { languageName } from "@/lib/model/language-name";
import { PreviewTree } from "./preview-tree";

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

export function Findings({ report, onApply }: { report: ImportReport; onApply: () => void }) {
  const { preview = [], warnings, removed } = report;
  const changes = changesOf(report);
  return (
    <>
      {changes.length === 0 ? (
        <div role="status" className="rounded-lg border">
          <EmptyState icon={<CircleCheck />} title="Nothing to change">
            The tree already has everything in this file.
          </EmptyState>
        </div>
      ) : (
        <div className="flex items-center gap-4">
          <p role="status" className="min-w-0 flex-1 font-medium wrap-anywhere">
            {changes.join(", ")}
          </p>
          <Button variant={removed > 0 ? "danger" : "primary"} onClick={onApply}>
            Import
          </Button>
        </div>
      )}
      {warnings.length > 0 && (
        <ul
          aria-label="Warnings"
          tabIndex={0}
          className="flex max-h-40 flex-col gap-1 overflow-y-auto rounded-md bg-warning-soft px-3 py-2 text-warning"
        >
          {warnings.map(({ line, message }, i) => (
            <li key={i} className="flex gap-2 wrap-anywhere">
              <TriangleAlert className="mt-0.5" />
              <span className="min-w-0">
                {line !== null && <b className="font-medium">Line {line}: </b>}
                {message}
              </span>
            </li>
          ))}
        </ul>
      )}
      {preview.length > 0 && <PreviewTree rows={preview} />}
    </>
  );
}
