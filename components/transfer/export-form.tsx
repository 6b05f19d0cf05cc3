import { Download } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { useRef, useState } from "react";
import { useTree } from "@/components/shell/tree-context";
import { Button, buttonClass, Field, Notice, Select } from "@/components/ui";
import { Picker } from "@/components/widgets";
import { type ExportFormat, sheetRows } from "@/lib/model/export-formats";
import { languageName } from "@/lib/model/language-name";

const formats: Record<ExportFormat, { name: string; hint: string }> = {
  csv: { name: "CSV", hint: "A row for each, with all languages and fields." },
  xlsx: { name: "Excel", hint: "A row for each, with all languages and fields." },
  json: { name: "JSON", hint: "Nested, with all languages, fields and images." },
  paths: { name: "Paths", hint: "Lines such as Food > Fruit > Apples." },
  outline: { name: "Outline", hint: "Names, indented by tabs." },
  "nested-set": { name: "Nested set", hint: "CSV with left and right bounds from 1 to 2n." },
  skos: { name: "SKOS", hint: "Turtle, for thesaurus tools." },
  dot: { name: "Graphviz", hint: "A graph to draw." },
};
const formatsWithVisibility: ExportFormat[] = ["csv", "xlsx", "json", "nested-set", "skos"];
const itemFormats: ExportFormat[] = ["csv", "xlsx", "json"];

export function ExportForm() {
  const { slug, locales, version, size } = useTree();
  const asked = Number(useSearchParams().get("branch")) || null;
  const [branch, setBranch] = useState(asked);
  const fields = useRef<HTMLDivElement>(null);
  const [items, setItems] = useState(false);
  const [chosen, setFormat] = useState<ExportFormat>("csv");
  const [locale, setLocale] = useState(locales[0] ?? "");

  const offered = items ? itemFormats : (Object.keys(formats) as ExportFormat[]);
  const format = offered.includes(chosen) ? chosen : "csv";
  const hasOneLanguage = locales.length > 1 && (items || ["paths", "outline", "dot"].includes(format));
  const isTooLong = format === "xlsx" && !items && branch === null && (size ?? 0) >= sheetRows;
  const query = new URLSearchParams({
    format,
    ...(branch !== null && { branch: String(branch) }),
    ...(items && { items: "true" }),
    ...(hasOneLanguage && { locale }),
  });
  return (
    <>
      <div ref={fields} className="grid gap-3 sm:grid-cols-2 lg:grid-cols-4">
        <Field label="Content">
          <Select value={String(items)} onChange={(event) => setItems(event.target.value === "true")}>
            <option value="false">Categories</option>
            <option value="true">Items with their categories</option>
          </Select>
        </Field>
        <Field label="Branch">
          {({ id }) => (
            <Picker
              id={id}
              tree={slug}
              version={version}
              value={branch}
              onChange={setBranch}
              emptyLabel="The whole tree"
            />
          )}
        </Field>
        <Field
          label="Format"
          hint={!items && formats[format].hint}
          error={isTooLong && "A sheet can't hold this many rows. Choose CSV, or a branch."}
        >
          <Select value={format} onChange={(event) => setFormat(event.target.value as ExportFormat)}>
            {offered.map((value) => (
              <option key={value} value={value}>
                {formats[value].name}
              </option>
            ))}
          </Select>
        </Field>
        {hasOneLanguage && (
          <Field label="Language">
            <Select value={locale} onChange={(event) => setLocale(event.target.value)}>
              {locales.map((value) => (
                <option key={value} value={value}>
                  {languageName(value)}
                </option>
              ))}
            </Select>
          </Field>
        )}
      </div>
      {!items && !formatsWithVisibility.includes(format) && (
        <Notice>
          This format can’t say that a category is hidden. Hidden categories are in the file, and{" "}
          {format === "dot" ? "are drawn like the others" : "importing it elsewhere would show them"}. CSV,
          Excel, JSON and SKOS keep them hidden.
        </Notice>
      )}
      {isTooLong ? (
        <Button disabled icon={<Download />} className="self-start">
          Download
        </Button>
      ) : (
        <a
          download
          // A link submits no form, so the picker can't block the download while a branch is typed but not chosen.
          // Its validity is checked here instead.
          onClick={(event) =>
            fields.current?.querySelector("input")?.reportValidity() || event.preventDefault()
          }
          href={`/api/v1/trees/${slug}/export?${query.toString()}`}
          className={buttonClass({ className: "self-start" })}
        >
          <Download />
          Download
        </a>
      )}
    </>
  );
}
