import { FileUp } from "lucide-react";
import { useEffect, useState } from "react";
import { Button, buttonClass, cx, Field, Notice, Textarea } from "@/components/ui";
import { limits } from "@/lib/model/limits";

interface Props {
  text: string;
  onText: (text: string) => void;
  onChoose: (file: File) => void;
}

const megabytes = limits.fileBytes / 2 ** 20;

/** A file may be dropped anywhere on the page, since a near miss would make the browser open it instead. */
export function FileChooser({ text, onText, onChoose }: Props) {
  const [isOver, setOver] = useState(false);
  const [error, setError] = useState<string>();

  function take(files: FileList | null | undefined) {
    const [file, ...more] = files ?? [];
    if (!file) return;
    if (more.length > 0) setError("Import one file at a time.");
    else if (file.size > limits.fileBytes)
      setError(`${file.name} is larger than the limit of ${megabytes} MB.`);
    else onChoose(file);
  }

  useEffect(() => {
    const onDrag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop") take(event.dataTransfer.files);
    };
    const types = ["dragover", "dragleave", "drop"] as const;
    for (const type of types) window.addEventListener(type, onDrag);
    return () => types.forEach((type) => window.removeEventListener(type, onDrag));
  });

  return (
    <>
      {error && <Notice tone="danger">{error}</Notice>}
      <div className="grid gap-4 md:grid-cols-2">
        <label
          className={cx(
            "relative flex min-h-52 cursor-pointer flex-col items-center justify-center gap-1 rounded-lg border border-dashed p-6 text-center outline-accent has-focus-visible:outline-2",
            isOver ? "border-accent bg-accent-soft" : "border-line-strong bg-subtle",
          )}
        >
          <FileUp className="mb-1 size-6 text-muted" />
          <span className="text-base font-medium">Drop a file here</span>
          <span className="max-w-xs text-muted">
            CSV, Excel, OpenDocument, JSON, YAML, XML, OPML, SQL, text, Markdown or SKOS, up to {megabytes}
            &nbsp;MB
          </span>
          <span className={buttonClass({ className: "mt-3" })}>Choose a file</span>
          <input
            type="file"
            aria-label="Choose a file"
            className="sr-only"
            onChange={(event) => take(event.target.files)}
          />
        </label>
        <form
          className="flex flex-col gap-2"
          onSubmit={(event) => {
            event.preventDefault();
            onChoose(new File([text], ""));
          }}
        >
          <Field label="Or paste paths, an outline, or cells of a spreadsheet" className="flex-1">
            <Textarea
              value={text}
              onChange={(event) => onText(event.target.value)}
              placeholder={"Food > Fruit > Apples\nFood > Vegetables\nDrinks > Tea"}
              rows={6}
              wrap="off"
              spellCheck={false}
              className="flex-1 font-mono"
            />
          </Field>
          <Button type="submit" className="self-end" disabled={text.trim() === ""}>
            Preview
          </Button>
        </form>
      </div>
    </>
  );
}
