import { randomUUID } from "node:crypto";
import { createReadStream, createWriteStream, rmSync, statSync } from "node:fs";
import { open, rename } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { z } from "zod";
import { Refusal } from "@/lib/model/refusal";

// A backup is one gzip stream, whose checksum covers all of it. It holds a JSON header, and then the rows of each table
// in COPY's text format, which every version of Postgres reads. Each of these sections ends with a zero byte, which
// neither JSON nor COPY text can contain.

export const format = { format: "espalier-backup", version: 1 } as const;

const envelope = z.object({ format: z.literal(format.format), version: z.int() });

const header = envelope.extend({
  createdAt: z.string(),
  /** The migrations that the database had had. */
  migrations: z.array(z.int()).min(1),
  /** A table comes after those that it refers to. */
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ table: z.string(), column: z.string(), last: z.string() })),
});
export type Header = z.output<typeof header>;

type Section = AsyncIterable<Buffer>;

/**
 * Writes a backup file that only its owner can read. An older file of the same name is replaced only once the new file
 * is complete.
 */
export async function writeBackupFile(
  file: string,
  head: Header,
  rowsOf: (table: Header["tables"][number]) => Promise<Section>,
): Promise<void> {
  // The temporary name is random rather than based on the process id, which is the same in each container.
  const unfinished = `${file}.${randomUUID().slice(0, 8)}.partial`;
  const handle = await open(unfinished, "wx", 0o600).catch(refuse(`Can't write ${file}`));
  const discard = () => rmSync(unfinished, { force: true });
  process.once("exit", discard);
  try {
    const earlier = statSync(file, { throwIfNoEntry: false });
    if (earlier?.isFile() === false) throw new Refusal("invalid", `${file} is not a file`);
    // When root replaces a user's backup, the new file keeps that owner, who could otherwise no longer read it.
    if (earlier && process.getuid?.() === 0) await handle.chown(earlier.uid, earlier.gid);
    async function* sections() {
      yield `${JSON.stringify(head)}\n\0`;
      for (const table of head.tables) {
        yield* await rowsOf(table);
        yield "\0";
      }
    }
    await pipeline(sections, createGzip({ level: 3 }), createWriteStream(unfinished));
    await handle.sync();
    await handle.close();
    await rename(unfinished, file);
  } finally {
    await handle.close();
    process.off("exit", discard);
    discard();
  }
}

/** Reads the whole file, and refuses it unless it is a sound backup. */
export async function verifyBackupFile(file: string): Promise<Header> {
  let head: Header | undefined;
  for await (const section of sectionsOf(file)) head ??= await parseHeader(file, section);
  if (!head) throw notABackup(file);
  return head;
}

/** The rows of each table that the header lists. */
export async function* tablesIn(file: string, { tables }: Header) {
  let index = -1;
  for await (const rows of sectionsOf(file)) {
    const table = tables[index++];
    if (table) yield { table, rows };
  }
  if (index !== tables.length) throw damaged(file);
}

async function parseHeader(file: string, section: Section): Promise<Header> {
  let text = "";
  for await (const chunk of section) {
    text += chunk.toString();
    if (text.length > 1_000_000) throw notABackup(file);
  }
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw text.includes(format.format) ? damaged(file) : notABackup(file);
  }
  const { data } = envelope.safeParse(json);
  if (!data) throw notABackup(file);
  if (data.version > format.version) throw fromNewerRelease(file);
  const result = header.safeParse(json);
  if (!result.success) throw damaged(file);
  return result.data;
}

/** What the caller leaves unread of a section is skipped. */
async function* sectionsOf(file: string): AsyncGenerator<Section> {
  const chunks = unpack(file);
  let rest: Buffer = Buffer.alloc(0);
  let inside = false;

  async function refill(): Promise<boolean> {
    if (rest.length === 0) rest = (await chunks.next()).value ?? rest;
    return rest.length > 0;
  }

  async function* section(): Section {
    while (inside) {
      if (!(await refill())) throw damaged(file);
      const end = rest.indexOf(0);
      inside = end < 0;
      const part = inside ? rest : rest.subarray(0, end);
      rest = rest.subarray(part.length + 1);
      if (part.length > 0) yield part;
    }
  }

  try {
    while (await refill()) {
      inside = true;
      yield section();
      const unread = section()[Symbol.asyncIterator]();
      while (!(await unread.next()).done);
    }
  } finally {
    await chunks.return(undefined);
  }
}

async function* unpack(file: string): AsyncGenerator<Buffer, undefined> {
  const gunzip = createGunzip({ chunkSize: 256 * 1024 });
  // A failure of either stream ends the loop below.
  pipeline(createReadStream(file), gunzip).catch(() => undefined);
  try {
    yield* gunzip as Section;
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    if (!code.startsWith("Z_")) refuse(`Can't read ${file}`)(error);
    throw message === "incorrect header check" ? notABackup(file) : damaged(file);
  }
}

const refuse =
  (what: string) =>
  (error: unknown): never => {
    const reason = /^\w+: ([^,]+)/.exec((error as Error).message)?.[1];
    throw reason ? new Refusal("invalid", `${what}: ${reason}`) : error;
  };

const notABackup = (file: string) => new Refusal("invalid", `${file} is not an Espalier backup`);
export const damaged = (file: string) => new Refusal("invalid", `${file} is damaged or incomplete`);
export const fromNewerRelease = (file: string) =>
  new Refusal("invalid", `${file} was made by a newer release of Espalier. Upgrade Espalier first.`);
