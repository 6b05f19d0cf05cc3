import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { userInfo } from "node:os";
import { dirname, join } from "node:path";
import { errorCode, ifPresent, statIfPresent } from "./files";
import { isRoot, fallbackUsers } from "./system.js";

/** The ordinary user that root acts for. Postgres runs as them, and all that root makes in the folder is theirs. */
export interface Owner {
  uid: number;
  gid: number;
}

/**
 * The owner of a data folder or, if the folder does not exist yet, of its nearest existing ancestor. Undefined
 * unless this process is root and that owner is an ordinary user.
 */
export function ownerOf(folder: string): Owner | undefined {
  if (!isRoot) return undefined;
  if (!statIfPresent(folder)) return ownerOfNew(folder);
  // The contents are checked too, since the folder itself may belong to root and be open to others, as a
  // container's volume often is.
  return ["access.json", ".", "postgres"].map((name) => ordinaryOwner(join(folder, name))).find(Boolean);
}

function ownerOfNew(path: string): Owner | undefined {
  return statIfPresent(path) ? ordinaryOwner(path) : ownerOfNew(dirname(path));
}

function ordinaryOwner(path: string): Owner | undefined {
  const found = statIfPresent(path);
  if (!found || found.uid === 0 || found.uid === fallbackUsers.server.uid) return undefined;
  return { uid: found.uid, gid: found.gid };
}

/**
 * The user as whom root runs a program that insists on a real account, such as `initdb`: the owner if they have an
 * account, and otherwise `nobody`.
 */
export function accountFor(owner: Owner | undefined): Owner {
  return owner && spawnSync("id", ["-un"], { cwd: "/", ...owner }).status === 0
    ? owner
    : fallbackUsers.account;
}

/** Makes the folder and those above it. Tells whether it was missing. */
export function makeFolder(path: string, owner: Owner | undefined): boolean {
  if (statIfPresent(path)) return false;
  makeFolder(dirname(path), owner);
  fs.mkdirSync(path, { recursive: true, mode: 0o700 });
  give(path, owner);
  return true;
}

/** Writes a private file, which appears only once it is whole. Only one process may write it at a time. */
export function writeFile(path: string, text: string, owner: Owner | undefined): void {
  const unfinished = `${path}.new`;
  fs.rmSync(unfinished, { force: true });
  fs.writeFileSync(unfinished, text, { flag: "wx", mode: 0o600, flush: true });
  give(unfinished, owner);
  fs.renameSync(unfinished, path);
}

export function give(path: string, owner: Owner | undefined): void {
  if (owner) ifPresent(() => fs.lchownSync(path, owner.uid, owner.gid));
}

/**
 * Makes `owner` the owner of a file or a whole folder. `chown -R` changes the top folder last, so if it is
 * interrupted, the next call runs it again.
 */
export function chownAll(path: string, owner: Owner | undefined): void {
  const found = owner && ifPresent(() => fs.lstatSync(path));
  if (found && found.uid !== owner.uid) execFileSync("chown", ["-R", `${owner.uid}:${owner.gid}`, path]);
}

/** Turns a "permission denied" error into one that names its cause and the remedy. Returns any other error as it is. */
export function explainDenial(error: unknown, folder: string): unknown {
  if (errorCode(error) !== "EACCES" || isRoot) return error;
  const { path = folder } = error as NodeJS.ErrnoException;
  const obstacle = nearestVisible(path);
  const me = process.getuid?.();
  const denied = `Can't use the data folder ${folder}: access to ${obstacle.path} is denied`;
  if (obstacle.uid === me) return new Error(`${denied}. Check its permissions.`);
  if (!obstacle.path.startsWith(folder)) return new Error(`${denied}. Name another in ESPALIER_DATA.`);
  const chown = `chown -R ${me}:${process.getgid?.()} '${folder.replaceAll("'", "'\\''")}'`;
  return new Error(
    obstacle.uid === 0 || obstacle.uid === fallbackUsers.server.uid
      ? `${denied}, because root has taken it over, as a command of Espalier 0.1.0 did when run as root. ` +
          `Nothing is lost. To give it to ${myName()}, stop what uses it and run as root: ${chown}`
      : `${denied}, because it belongs to the user with id ${obstacle.uid}. Run this as that user, or as root.`,
  );
}

function nearestVisible(path: string): { path: string; uid: number } {
  try {
    return { path, uid: fs.statSync(path).uid };
  } catch {
    return nearestVisible(dirname(path));
  }
}

function myName(): string {
  try {
    return userInfo().username;
  } catch {
    return "this user";
  }
}
