import { useId } from "react";
import { useTree } from "@/components/shell/tree-context";
import { Choices, Field, Input, Select } from "@/components/ui";
import type { Reading, ShapeName } from "@/lib/model/import-report";
import { languageName } from "@/lib/model/language-name";
import type { ImportOptions } from "@/lib/model/transfer-options";

const encodings: Record<string, string> = {
  "utf-8": "Unicode (UTF-8)",
  "utf-16le": "Unicode (UTF-16)",
  "windows-1252": "Western (Windows)",
  macintosh: "Western (Mac)",
  cp850: "Western (DOS)",
  "windows-1250": "Central European (Windows)",
  "iso-8859-2": "Central European (ISO)",
  "windows-1257": "Baltic (Windows)",
  "windows-1251": "Cyrillic (Windows)",
  "koi8-r": "Cyrillic (KOI8)",
  "windows-1253": "Greek (Windows)",
  "windows-1254": "Turkish (Windows)",
  "windows-1255": "Hebrew (Windows)",
  "windows-1256": "Arabic (Windows)",
  "windows-874": "Thai (Windows)",
  "windows-1258": "Vietnamese (Windows)",
  gb18030: "Simplified Chinese (GB)",
  big5: "Traditional Chinese (Big5)",
  shift_jis: "Japanese (Shift JIS)",
  "euc-jp": "Japanese (EUC)",
  "euc-kr": "Korean (EUC)",
};

const shapes: Record<ShapeName, string> = {
  paths: "Paths",
  parents: "Parent column",
  ancestry: "Ids of ancestors",
  children: "Lists of children",
  levels: "A column a level",
  nesting: "Nesting or depth",
  bounds: "Left and right",
  ranks: "A column names each row’s rank",
  codes: "Codes that extend",
  list: "None: a flat list",
  items: "Items with categories",
};

const delimiters = { ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar" };

interface Props {
  options: ImportOptions;
  reading: Reading | undefined;
  isPasted: boolean;
  onChange: (options: ImportOptions) => void;
}

export function ImportSettings({ options, reading, isPasted, onChange }: Props) {
  const { locales } = useTree();
  const languages = useId();
  const container = reading?.container;
  const hasItems = reading?.shape === "items";
  // These options make the file read as a different table with other columns, so the column corrections are dropped.
  const reread = (more: ImportOptions) => onChange({ ...more, column: undefined });
  return (
    <>
      <Choices
        label="What to do"
        value={options.mirror ? "mirror" : "add"}
        onChange={(mode) => onChange({ mirror: mode === "mirror" })}
        options={[
          { value: "add", label: "Add and update", hint: "What the file lacks stays as it is." },
          {
            value: "mirror",
            label: "Mirror the file",
            hint: hasItems
              ? "Its items lose the links that it lacks."
              : "The order follows the file, and what it lacks goes to the trash.",
          },
        ]}
      />
      <div className="grid grid-cols-2 gap-3">
        <Field
          label="Language of the names"
          hint={
            options.locale && /^[a-z]{2,3}(-[a-z]{2})?$/i.test(options.locale) && languageName(options.locale)
          }
        >
          <Typed
            list={languages}
            placeholder={locales[0]}
            value={options.locale}
            onCommit={(locale) => onChange({ locale })}
          />
          <datalist id={languages}>
            {locales.map((locale) => (
              <option key={locale} value={locale} label={languageName(locale)} />
            ))}
          </datalist>
        </Field>
        <Guessed
          label="Hierarchy"
          names={shapes}
          guess={reading?.shape}
          value={options.shape}
          onChange={(shape) => reread({ shape })}
        />
        {container !== "xlsx" && !isPasted && (
          <Guessed
            label="Encoding"
            names={encodings}
            guess={reading?.encoding}
            value={options.encoding}
            onChange={(encoding) => onChange({ encoding })}
          />
        )}
        {reading && reading.sheets.length > 1 && (
          <Guessed
            label="Sheet"
            names={Object.fromEntries(reading.sheets.map((sheet) => [sheet, sheet]))}
            guess={reading.sheet}
            value={options.sheet}
            onChange={(sheet) => reread({ sheet, headerLine: undefined })}
          />
        )}
        {(!container || container === "csv" || container === "text") && (
          <Guessed
            label="Between columns"
            names={delimiters}
            value={options.delimiter}
            onChange={(delimiter) => reread({ delimiter })}
          />
        )}
        {(container === "csv" || container === "xlsx") && (
          <Field label="Header line (0 for none)">
            <Typed
              type="number"
              min={0}
              placeholder={String(reading?.headerLine ?? 0)}
              value={options.headerLine?.toString()}
              onCommit={(line) => reread({ headerLine: line === undefined ? undefined : Number(line) })}
            />
          </Field>
        )}
        {(reading?.shape === "paths" || hasItems) && (
          <Field label="Between the names of a path">
            <Typed
              placeholder="Guessed"
              value={options.separator}
              onCommit={(separator) => onChange({ separator })}
            />
          </Field>
        )}
      </div>
    </>
  );
}

interface GuessedProps<Value> {
  label: string;
  names: Record<string, string>;
  guess?: string | null;
  value: Value | undefined;
  onChange: (value: Value | undefined) => void;
}

function Guessed<Value extends string>({ label, names, guess, value, onChange }: GuessedProps<Value>) {
  return (
    <Field label={label}>
      <Select
        value={value ?? ""}
        onChange={(event) => onChange((event.target.value || undefined) as Value | undefined)}
      >
        <option value="">
          {guess && value === undefined ? `${names[guess] ?? guess}, guessed` : "Guessed"}
        </option>
        {Object.entries(names).map(([key, name]) => (
          <option key={key} value={key}>
            {name}
          </option>
        ))}
      </Select>
    </Field>
  );
}

type TypedProps = Omit<Parameters<typeof Input>[0], "value"> & {
  value: string | undefined;
  onCommit: (value: string | undefined) => void;
};

/** An input that commits only on Enter or on blur, since every change of an option uploads the file again. */
function Typed({ value, onCommit, ...rest }: TypedProps) {
  const commit = (input: HTMLInputElement) => {
    const typed = input.value.trim() || undefined;
    if (typed !== value) onCommit(typed);
  };
  return (
    <Input
      {...rest}
      defaultValue={value}
      autoComplete="off"
      onBlur={(event) => commit(event.currentTarget)}
      onKeyDown={(event) => event.key === "Enter" && commit(event.currentTarget)}
    />
  );
}
