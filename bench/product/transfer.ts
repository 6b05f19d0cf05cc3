import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { asCsv, type Entry } from "./catalogue";
import { against, count, met, seconds, table } from "./report";
import type { Stand } from "./stand";
import { elapsed } from "./timing";

interface Run {
  time: number;
  peak: number;
}

async function command(stand: Stand, ...args: string[]): Promise<Run> {
  const time = await elapsed(() => stand.run(...args));
  return { time, peak: await stand.lastPeak() };
}

export async function importTree(stand: Stand, slug: string, entries: Iterable<Entry>): Promise<Run> {
  const file = join(stand.folder, `${slug}.csv`);
  await writeFile(file, [...asCsv(entries)].join(""));
  return command(stand, "import", file, "--tree", slug);
}

export const exportTree = (stand: Stand, slug: string) =>
  command(stand, "export", "--tree", slug, "--format", "csv", "--out", join(stand.folder, "export.csv"));

/** How long `COPY` takes to put a tree's stored rows into empty tables with the same indexes. */
export async function plainCopy({ db: { $client: sql } }: Stand, treeId: number): Promise<number> {
  let time = 0;
  for (const name of ["categories", "category_texts"]) {
    const dump = await sql
      .unsafe(`copy (select * from ${name} where tree_id = ${treeId}) to stdout`)
      .readable();
    const chunks = (await dump.toArray()) as Buffer[];
    await sql.unsafe(`create table plain_copy (like ${name} including all)`);
    const load = await sql.unsafe("copy plain_copy from stdin").writable();
    const bytes = Buffer.concat(chunks);
    const step = 2 ** 16;
    const pieces = Array.from({ length: Math.ceil(bytes.length / step) }, (_, i) =>
      bytes.subarray(i * step, (i + 1) * step),
    );
    time += await elapsed(() => pipeline(Readable.from(pieces), load));
    await sql.unsafe("drop table plain_copy");
  }
  return time;
}

const memoryGuide = 1_500;

export function transferTable(size: number, imports: [Run, Run], exports: [Run, Run], copy: number): string {
  const row = (what: string, [tenth, whole]: [Run, Run]) => [
    what,
    seconds(tenth.time),
    seconds(whole.time),
    ...against(whole.time / tenth.time, 12),
    `${count(whole.peak)} MB`,
    met(whole.peak < memoryGuide),
  ];
  return table(
    "Import and export of CSV, by the command",
    ["", count(size / 10), count(size), "Ratio", "Target", "Met", "Peak memory", "Under 1.5 GB"],
    [
      row("Import", imports),
      row("Export", exports),
      [
        "Plain `COPY`, and import against it",
        "",
        seconds(copy),
        ...against(imports[1].time / copy, 4),
        "",
        "",
      ],
    ],
  );
}
