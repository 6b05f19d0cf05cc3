import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder, condaFolder, findSystemPostgres, majorVersion } from "../db/embedded/system.js";
import { asProgress, run } from "./run.js";

/** Installs conda-forge's Postgres, on a machine that has micromamba and no fit Postgres. */
export function installPostgres() {
  if (findSystemPostgres() || spawnSync("micromamba", ["--version"]).status !== 0) return;
  if (existsSync(condaFolder())) {
    console.error(`The Postgres in ${condaFolder()} does not run. Delete that link to install it again.`);
    return;
  }
  console.error("Installing Postgres from conda-forge…");
  try {
    installFromConda();
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    console.error(`That did not work (${reason}), so the Postgres from npm is used.`);
  }
}

/** An environment can't be moved, so it is linked once it is whole. */
function installFromConda() {
  mkdirSync(cacheFolder(), { recursive: true });
  const draft = mkdtempSync(`${condaFolder()}.`);
  const prefix = join(draft, "env");
  const source = ["--override-channels", "--channel=conda-forge", `postgresql=${majorVersion}`];
  try {
    const args = ["create", "--yes", "--quiet", "--always-copy", "--prefix", prefix, ...source];
    if (!run("micromamba", args, { stdio: asProgress, timeout: 600_000 }))
      throw new Error("micromamba failed");
    run("chmod", ["-R", "a+rX", cacheFolder()]);
    if (!existsSync(condaFolder())) rmSync(condaFolder(), { force: true });
    symlinkSync(prefix, condaFolder());
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    // Another run may have finished first.
    if (!existsSync(condaFolder())) throw error;
  }
}
