"use client";

import { useState } from "react";
import { useTree } from "@/components/shell/tree-context";
import { Page, Section } from "@/components/ui";
import { ExportForm } from "./export-form";
import { FileChooser } from "./file-chooser";
import { ImportRun } from "./import-run";

export function Transfer() {
  const { role } = useTree();
  const [chosen, setChosen] = useState<{ file: File; turn: number }>();
  const [pasted, setPasted] = useState("");
  return (
    <Page title="Import and export" width="wide">
      <Section
        title="Import"
        description={
          role === "viewer"
            ? "Importing needs the editor role."
            : "You see what would change before anything does, and the whole import can be undone."
        }
      >
        {chosen ? (
          <ImportRun key={chosen.turn} {...chosen} onClose={() => setChosen(undefined)} />
        ) : (
          role !== "viewer" && (
            <FileChooser
              text={pasted}
              onText={setPasted}
              onChoose={(file) => setChosen({ file, turn: Date.now() })}
            />
          )
        )}
      </Section>
      <Section title="Export" description="JSON, CSV and Excel carry everything, and can be imported again.">
        <ExportForm />
      </Section>
    </Page>
  );
}
