import { useMemo, useState } from "react";
import { Button } from "@/components/ui";
import type { PreviewRow } from "@/lib/model/import-report";
import { type Kind, kindsIn, rowsOfKind } from "./preview-rows";
import { badges, PreviewTree } from "./preview-tree";

/** The changes as a tree, which can be narrowed to one kind. */
export function Preview({ rows }: { rows: PreviewRow[] }) {
  const kinds = useMemo(() => kindsIn(rows), [rows]);
  const [kind, setKind] = useState<Kind>();
  const shown = useMemo(() => (kind ? rowsOfKind(rows, kind) : rows), [rows, kind]);
  return (
    <div className="flex flex-col gap-1.5">
      {kinds.length > 1 && (
        <div role="group" aria-label="Show" className="flex flex-wrap gap-0.5">
          {[undefined, ...kinds].map((one) => (
            <Button
              key={one ?? "all"}
              size="sm"
              variant="ghost"
              aria-pressed={one === kind}
              onClick={() => setKind(one)}
            >
              {one ? badges[one].label : "All"}
            </Button>
          ))}
        </div>
      )}
      <PreviewTree key={kind} rows={shown} />
    </div>
  );
}
