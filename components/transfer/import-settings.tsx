import { useState } from "react";
import { useTree } from "@/components/shell/tree-context";
import { Field, Input, Select } from "@/components/ui";
import { isWorkbook, type Reading, type ShapeName, wholeFile } from "@/lib/model/import-report";
import { languageName } from "@/lib/model/language-name";
import type { ReadingOptions } from "@/lib/model/reading-options";
import type { ImportOptions } from "@/lib/model/transfer-options";
import { listLabel } from "./containers";
import { LanguageSelect } from "./language-select";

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
  ranks: "Named ranks",
  codes: "Codes that extend",
  list: "None: a flat list",
  items: "Items with categories",
};

const delimiters = { ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar" };

type Lists = NonNullable<Reading["lists"]>;

interface Props {
  options: ImportOptions;
  /** The saved reading in use, which counts wherever the options say nothing. */
  saved?: ReadingOptions;
  reading: Reading | undefined;
  isPasted: boolean;
  onChange: (options: ImportOptions) => void;
}

export function ImportSettings({ options, saved = {}, reading, isPasted, onChange }: Props) {
  const { locales } = useTree();
  const container = reading?.container;
  // The server looks for lists to join only while none is chosen, so those that it has offered are remembered.
  const [offered, setOffered] = useState<Lists>([]);
  const added = reading?.lists?.filter(({ name }) => !offered.some((list) => list.name === name)) ?? [];
  if (added.length > 0) setOffered([...offered, ...added]);
  const lists = listsOf([...offered, ...(reading?.lists ?? [])], [reading?.records, options.records]);
  // These options make the file read as a different table with other columns, so the column corrections are dropped.
  const reread = (more: ImportOptions) => onChange({ ...more, column: undefined });
  return (
    <div className="grid grid-cols-2 gap-3">
      <Field label="Language of the names">
        <LanguageSelect
          placeholder={`${languageName(locales[0] ?? "en")}, unless stated`}
          value={options.locale}
          onChange={(locale) => onChange({ locale })}
        />
      </Field>
      <Guessed
        label="Hierarchy"
        names={Object.entries(shapes)}
        guess={reading?.shape}
        saved={saved.shape}
        value={options.shape}
        onChange={(shape) => reread({ shape })}
      />
      {container && lists.length > 1 && (
        <Guessed
          label={listLabel(container)}
          names={lists}
          guess={reading.records}
          saved={saved.records}
          value={options.records}
          onChange={(records) => reread({ records, shape: undefined, headerLine: undefined })}
        />
      )}
      {!isWorkbook(container) && !isPasted && (
        <Guessed
          label="Encoding"
          names={Object.entries(encodings)}
          guess={reading?.encoding}
          saved={saved.encoding}
          value={options.encoding}
          onChange={(encoding) => onChange({ encoding })}
        />
      )}
      {(!container || container === "csv" || container === "text") && (
        <Guessed
          label="Between columns"
          names={Object.entries(delimiters)}
          saved={saved.delimiter}
          value={options.delimiter}
          onChange={(delimiter) => reread({ delimiter })}
        />
      )}
      {(container === "csv" || isWorkbook(container)) && (
        <Field label="Header line (0 for none)">
          <Typed
            key={options.records}
            type="number"
            min={0}
            placeholder={String(reading?.headerLine ?? 0)}
            value={options.headerLine?.toString()}
            onCommit={(line) => reread({ headerLine: line === undefined ? undefined : Number(line) })}
          />
        </Field>
      )}
      {(reading?.shape === "paths" || reading?.shape === "items") && (
        <Field label="Between the names of a path">
          <Typed
            placeholder={saved.separator ?? "Guessed"}
            value={options.separator}
            onCommit={(separator) => onChange({ separator })}
          />
        </Field>
      )}
    </div>
  );
}

/** The file's lists with their sizes. What is read may also be several of them joined, such as two tables. */
function listsOf(known: Lists, chosen: (string | undefined)[]): [string, string][] {
  const lists = new Map<string, string>();
  for (const { name, size } of known)
    lists.set(name, `${name === wholeFile ? "The whole file" : name} (${size.toLocaleString("en")})`);
  for (const name of chosen) if (name && !lists.has(name)) lists.set(name, name);
  return [...lists];
}

interface GuessedProps<Value> {
  label: string;
  names: [value: string, name: string][];
  guess?: string | null;
  saved?: string;
  value: Value | undefined;
  onChange: (value: Value | undefined) => void;
}

function Guessed<Value extends string>({ label, names, guess, saved, value, onChange }: GuessedProps<Value>) {
  const nameOf = (key: string) => new Map(names).get(key) ?? key;
  const guessed = guess && value === undefined ? `${nameOf(guess)}, guessed` : "Guessed";
  return (
    <Field label={label}>
      <Select
        value={value ?? ""}
        onChange={(event) => onChange((event.target.value || undefined) as Value | undefined)}
      >
        <option value="">{saved === undefined ? guessed : `${nameOf(saved)}, saved`}</option>
        {names.map(([key, name]) => (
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
