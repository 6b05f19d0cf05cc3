import { useTree } from "@/components/shell/tree-context";
import { Button, explain, LinkButton, Notice } from "@/components/ui";
import type { ImportReport } from "@/lib/model/import-report";
import { counted } from "@/lib/model/text";
import { changesOf } from "./findings";
import type { useImport } from "./use-import";

interface Props {
  report: ImportReport;
  savedReading: boolean;
  undo: ReturnType<typeof useImport>["undo"];
  onClose: () => void;
}

export function Imported({ report, savedReading, undo, onClose }: Props) {
  const { slug } = useTree();
  const { applied, version, conflicts = 0 } = report;
  const sentences = [
    `Imported: ${changesOf(report).join(", ") || "no changes"}.`,
    conflicts > 0 && `The tree kept its own value for ${counted(conflicts, "edited cell")}.`,
    savedReading && "The reading was saved.",
  ];
  return (
    <>
      <div role="status">
        <Notice tone="accent">
          {undo.isSuccess ? "The import was undone." : sentences.filter(Boolean).join(" ")}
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
