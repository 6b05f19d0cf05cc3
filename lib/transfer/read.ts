import type { FieldDefinition } from "@/db/schema";
import type { Reading, ShapeName } from "@/lib/model/import-report";
import type { SavedReading } from "@/lib/model/reading-options";
import { Refusal } from "@/lib/model/refusal";
import type { ImportOptions } from "@/lib/model/transfer-options";
import { type Columns, kindOf } from "./columns/columns";
import { guessColumns } from "./columns/guess";
import { joinLanguageRows } from "./lists/language-rows";
import { openFile } from "./open";
import { cellText, listMark, type Sheet } from "./containers/sheet";
import type { Forest } from "./forest/entry";
import { growForest } from "./forest/grow";
import { quoted, refusalAt, type Warnings } from "./problems";
import { chooseShape, shapes } from "./shapes/choose";
import { checkFileSize } from "./size";

export interface ReadFile {
  forest: Forest;
  columns: Columns;
  declared: Sheet["declared"];
  images: Sheet["images"];
  reading: Reading;
  toSave?: SavedReading;
  /** The titles of unused columns that might hold a hierarchy. Set only when no hierarchy was found. */
  doubt?: string;
}

interface Surroundings {
  /** The tree's fields, whose keys and labels may be titles of columns. */
  fields?: FieldDefinition[];
  saved?: SavedReading[];
  warnings: Warnings;
  onReading?: (reading: Reading) => void;
}

/** The stages that need no tree: decode, open the container, give the columns roles, read the shape. */
export function readFile(...input: Parameters<typeof readStages>): Promise<ReadFile> {
  return readStages(...input).catch((error: unknown) => {
    // A regular expression that repeats some million times within one value overflows the stack of the regex engine.
    if (error instanceof RangeError && error.message.includes("call stack"))
      throw new Refusal("too_large", "The file holds a value that is too long to be read");
    throw error;
  });
}

async function readStages(
  bytes: Buffer,
  options: ImportOptions,
  { fields = [], warnings, onReading }: Surroundings,
): Promise<ReadFile> {
  checkFileSize(bytes.length);
  const { lists, encoding } = await openFile(bytes, options, warnings);
  const opened = (lists.find(({ standing }) => standing === "expected") ?? lists[0]!).open(options, warnings);
  const sheet = joinLanguageRows(opened, warnings);
  if (sheet.rows.length === 0 && !sheet.declared) throw new Refusal("invalid", "The file has no categories");

  const columns = guessColumns(sheet, fields, options, warnings);
  const separator = options.separator ?? sheet.separator;
  const source = { sheet, columns, separator, isChosen: options.shape !== undefined, warnings };
  const shape = options.shape ?? chooseShape(source);
  const reading: Reading = {
    container: sheet.container,
    encoding,
    headerLine: sheet.headerLine ?? null,
    sheets: [],
    sheet: null,
    shape,
    columns: describe(sheet, columns, shape),
  };
  onReading?.(reading);

  refuseSpilledRows(sheet);
  const unused = reading.columns
    .filter(({ used, samples }) => !used && samples.length > 0)
    .map(({ title }) => quoted(title));
  if (unused.length > 0) warnings.add(null, `Columns not used: ${unused.join(", ")}`);
  if (
    sheet.rows.length > 0 &&
    !columns.roles.some((role) => /^(name|path|level|code|id|key|slug)/.test(role))
  ) {
    throw new Refusal(
      "invalid",
      "It is unclear which column holds the names. Choose the role of each column",
      "column",
    );
  }
  const forest = growForest(shapes[shape].read(source), columns, warnings);
  const doubt =
    shape === "list" && options.shape === undefined && unused.length > 0 ? unused.join(", ") : undefined;
  return { forest, columns, declared: sheet.declared, images: sheet.images, reading, doubt };
}

const content = [
  "name",
  "slug",
  "description",
  "synonyms",
  "code",
  "id",
  "visible",
  "hidden",
  "field",
  "check",
];

function describe(sheet: Sheet, columns: Columns, shape: ShapeName): Reading["columns"] {
  const order = columns.find("left") === undefined ? ["position"] : ["left", "right", "tree"];
  const used = [...shapes[shape].uses, ...(shape === "items" ? ["name"] : [...content, ...order])];
  if (shape === "nesting") used.push("parent");
  if (columns.all("name").length === 0) used.push("path", "level");
  return columns.roles.map((role, column) => {
    const samples = new Set<string>();
    for (const row of sheet.rows) {
      if (row.cells[column]?.trim() && row.cells[column] !== listMark)
        samples.add(cellText(row, column).split(listMark).filter(Boolean).join(", ").slice(0, 80));
      if (samples.size === 3) break;
    }
    return {
      title: columns.titles[column] ?? "",
      role,
      used: used.includes(kindOf(role)),
      samples: [...samples],
    };
  });
}

/** A rare row with more cells than the header has an unquoted separator in it, which shifts what follows. */
function refuseSpilledRows({ container, titles, rows }: Sheet): void {
  if (container !== "csv" || !titles || titles.length < 2) return;
  const spilled = rows.filter(
    ({ cells }) => cells.length > titles.length && cells.slice(titles.length).some((cell) => cell?.trim()),
  );
  const [first] = spilled;
  if (!first || spilled.length > rows.length / 2) return;
  const counts = `${first.cells.length} values, but the header has ${titles.length}`;
  throw refusalAt(first.line, `This row has ${counts}. Put quotes around a value that holds the separator`);
}
