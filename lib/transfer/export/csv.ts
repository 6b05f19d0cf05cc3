import { guarded } from "@/lib/model/cells";
import type { Table, Value } from "./tables";

/** With a byte-order mark, without which Excel misreads UTF-8. */
export async function* csv({ titles, pages }: Table): AsyncGenerator<string> {
  yield `\ufeff${line(titles)}`;
  for await (const page of pages) yield page.map(line).join("");
}

const line = (values: Value[]) => `${values.map(cell).join(",")}\r\n`;

function cell(value: Value): string {
  if (typeof value !== "string") return String(value ?? "");
  const text = guarded(value);
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
