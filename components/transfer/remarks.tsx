import { Info, TriangleAlert } from "lucide-react";
import { Button } from "@/components/ui";
import type { Warning } from "@/lib/model/import-report";
import { isAboutEntities } from "./decisions";

interface Props {
  warnings: Warning[];
  onKeepEntities: () => void;
}

/** The warnings, and below them the routine notes, which are quiet so that the warnings are still read. */
export function Remarks({ warnings: all, onKeepEntities }: Props) {
  const warnings = all.filter(({ routine }) => !routine);
  const notes = all.filter(({ routine }) => routine);
  return (
    <>
      {warnings.length > 0 && (
        <ul
          aria-label="Warnings"
          tabIndex={0}
          className="flex max-h-40 flex-col gap-1 overflow-y-auto rounded-md bg-warning-soft px-3 py-2 text-warning"
        >
          {warnings.map((warning, i) => (
            <li key={i} className="flex gap-2 wrap-anywhere">
              <TriangleAlert className="mt-0.5" />
              <Words {...warning} />
            </li>
          ))}
        </ul>
      )}
      {notes.length > 0 && (
        <ul
          aria-label="Notes"
          tabIndex={0}
          className="flex max-h-32 flex-col overflow-y-auto text-xs text-muted"
        >
          {notes.map((note, i) => (
            <li key={i} className="flex items-center gap-1.5 py-0.5 wrap-anywhere">
              <Info className="size-3.5" />
              <Words {...note} />
              {isAboutEntities(note) && (
                <Button size="sm" className="mr-0.5 ml-auto -outline-offset-1" onClick={onKeepEntities}>
                  Keep them
                </Button>
              )}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

const Words = ({ line, message }: Warning) => (
  <span className="min-w-0">
    {line !== null && <b className="font-medium">Line {line}: </b>}
    {message}
  </span>
);
