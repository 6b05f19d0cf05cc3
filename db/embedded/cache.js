// Plain JavaScript, because the scripts use it before anything is built.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";

/**
 * Makes `folder` in the cache, readable by all, unless it exists. It appears only once it is complete. It is a
 * symlink to where the files were made, because a conda environment can't be moved.
 * @param {string} folder
 * @param {(path: string) => void} create Makes a folder at that path.
 */
export function ensureCached(folder, create) {
  if (existsSync(folder)) return;
  mkdirSync(dirname(folder), { recursive: true });
  const unfinished = mkdtempSync(`${folder}.`);
  const files = join(unfinished, "files");
  try {
    create(files);
    execFileSync("chmod", ["a+rX", dirname(folder)]);
    execFileSync("chmod", ["-R", "a+rX", unfinished]);
    // `existsSync` is also false for a symlink whose target was deleted. Such a link must be removed first.
    if (!existsSync(folder)) rmSync(folder, { force: true });
    symlinkSync(files, folder);
  } catch (error) {
    rmSync(unfinished, { recursive: true, force: true });
    // Another run may have finished first.
    if (!existsSync(folder)) throw error;
  }
}
