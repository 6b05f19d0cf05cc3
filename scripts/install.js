import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fail, root, runQuietly } from "./run.js";

/** Installs the dependencies, unless node_modules already matches the lockfile. */
export function install() {
  if (isInstalled()) return;
  console.error("Installing dependencies…");
  // `npm ci` starts from nothing, which is wasteful after a small update.
  const command = existsSync(join(root, "node_modules/.package-lock.json"))
    ? ["install", "--no-save"]
    : ["ci"];
  const args = [...command, "--include=dev", "--include=optional", "--ignore-scripts", "--prefer-offline"];
  if (!runQuietly("npm", args, { shell: process.platform === "win32" })) {
    fail("The dependencies could not be installed.");
  }
}

function isInstalled() {
  // npm writes this list last, so an interrupted install has none.
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json")).every(
    ([path, { version, optional }]) =>
      path === "" || (installed[path] ? installed[path].version === version : optional),
  );
}

/** @param {string} lockfile */
function packagesIn(lockfile) {
  const file = join(root, lockfile);
  /** @type {unknown} */
  const lock = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : { packages: {} };
  return /** @type {{ packages: Record<string, { version: string, optional?: boolean }> }} */ (lock).packages;
}
