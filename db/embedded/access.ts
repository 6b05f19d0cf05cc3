import { randomBytes, randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { errorCode, readIfPresent } from "./files";
import { type Owner, writeFile } from "./owner";

/** The port and password of the embedded Postgres, as kept in the data folder. A stored password is never replaced. */
export interface Access {
  port: number;
  password: string;
}

export const accessFile = (folder: string) => join(folder, "access.json");

export function readAccess(folder: string): Access | undefined {
  const text = readIfPresent(accessFile(folder));
  if (text === undefined) return undefined;
  try {
    const { port, password } = JSON.parse(text) as Partial<Access>;
    if (typeof port === "number" && typeof password === "string") return { port, password };
  } catch {
    // The parser's error is dropped, because its message could quote the password.
  }
  throw new Error(
    `${accessFile(folder)} is damaged. Stop what uses the folder and delete that file: the next start makes another.`,
  );
}

/** Returns the stored port and password, after creating them if there are none, or replacing a port that is in use. */
export async function prepareAccess(folder: string, owner: Owner | undefined): Promise<Access> {
  const stored = readAccess(folder);
  if (stored && (await isFree(stored.port))) return stored;
  const access = { port: await freePort(), password: stored?.password ?? randomBytes(24).toString("hex") };
  writeFile(accessFile(folder), JSON.stringify(access), owner);
  return access;
}

/** Picks a port below the system's range of ephemeral ports, so that it is still free after a restart. */
async function freePort(): Promise<number> {
  for (;;) {
    const port = randomInt(20_000, 32_000);
    if (await isFree(port)) return port;
  }
}

async function isFree(port: number): Promise<boolean> {
  const probe = createServer().listen(port, "127.0.0.1");
  try {
    await once(probe, "listening");
  } catch (error) {
    if (errorCode(error) === "EADDRINUSE") return false;
    throw error;
  }
  await once(probe.close(), "close");
  return true;
}
