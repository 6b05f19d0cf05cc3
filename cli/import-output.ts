import type { Choice, ImportEvent, ImportReport, Reading } from "@/lib/model/import-report";
import { counted } from "@/lib/model/text";
import { flagsOf, sizeOf } from "@/lib/transfer/readings/choices";

/** Replaces control characters, so that text from a file can't send escape sequences to the terminal. */
const printable = (text: string) => text.replace(/\p{Cc}/gu, "\ufffd");
const say = (text: string) => console.error(printable(text));

/**
 * Makes the listener that prints how the file was read. For a large file it also prints each stage, and
 * the progress in tenths.
 */
export function progressPrinter(size: number): (event: ImportEvent) => void {
  let last = "";
  return (event) => {
    if ("reading" in event) {
      const { choices = [] } = event.reading;
      if (choices.length > 1) choices.forEach(printChoice);
      else if (choices.length === 0) printReading(event.reading);
    } else if (size > 1_000_000) {
      const { stage, done } = event.progress;
      const line = `${stage}…${done === undefined ? "" : ` ${Math.floor(done * 10) * 10}%`}`;
      if (line !== last) say((last = line));
    }
  };
}

function printReading({ container, encoding, records, shape, columns, saved }: Reading): void {
  const roles = columns
    .filter(({ used }) => used)
    .map(({ title, role }) => (title === role ? role : `${title}=${role}`));
  const how = [container, encoding, records && `records ${records}`, `shape ${shape}`]
    .filter(Boolean)
    .join(", ");
  say(`Read as ${how}${saved === undefined ? "" : ", by a saved reading"}: ${roles.join(", ")}`);
}

function printChoice(choice: Choice, place: number): void {
  say("");
  say(`(${place + 1}) ${choice.description} (${sizeOf(choice)})`);
  for (const { name, depth } of choice.sample) say(`    | ${"  ".repeat(depth)}${name}`);
  say(`    ${flagsOf(choice.options)}`);
}

export function printWarnings({ warnings, overwrites }: ImportReport): void {
  for (const { line, message, routine } of warnings)
    say(`${routine ? "note" : "warning"}: ${line === null ? "" : `line ${line}: `}${message}`);
  if (overwrites)
    say(
      `warning: This file would replace ${counted(overwrites.names, "name")}, so the import needs --locale: the file's language, or ${overwrites.locale} to replace them`,
    );
}

const signs = { new: "+", moved: ">", changed: "~", removed: "-", same: " " };
const mostLines = 200;

export function describe(
  { created, moved, updated, removed, items, added, conflicts, preview = [] }: ImportReport,
  dryRun: boolean,
): string {
  const lines = preview
    .slice(0, mostLines)
    .map(({ status, depth, name, detail }) =>
      printable(`${signs[status]} ${"  ".repeat(depth)}${name}${detail ? ` (${detail})` : ""}`),
    );
  if (preview.length > mostLines) lines.push("  …");
  const list = (counts: object) =>
    Object.entries(counts)
      .map(([word, count]) => counted(Number(count), word, word))
      .join(", ");
  lines.push(`Categories: ${list({ created, moved, updated, removed })}`);
  if (items) lines.push(`Items: ${list(items)}`);
  if (conflicts) lines.push(`Cells that were also changed in the tree, and keep its value: ${conflicts}`);
  if (added.locales.length > 0) lines.push(`Languages added: ${added.locales.join(", ")}`);
  if (added.fields.length > 0) lines.push(printable(`Fields added: ${added.fields.join(", ")}`));
  if (dryRun) lines.push("This was a dry run: nothing was written.");
  return lines.join("\n");
}
