import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { ensureCached } from "../db/embedded/cache.js";
import { condaFolder, findSystemPostgres, majorVersion } from "../db/embedded/system.js";
import { runQuietly } from "./run.js";

/** Installs conda-forge's Postgres, on a machine that has micromamba and no fit Postgres. */
export function installPostgres() {
  if (findSystemPostgres() || spawnSync("micromamba", ["--version"]).status !== 0) return;
  if (existsSync(condaFolder())) {
    console.error(`The Postgres in ${condaFolder()} does not run. Delete that link to install it again.`);
    return;
  }
  console.error("Installing Postgres from conda-forge…");
  try {
    ensureCached(condaFolder(), installFromConda);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    console.error(`That did not work (${reason}), so the Postgres from npm is used.`);
  }
}

/** @param {string} prefix */
function installFromConda(prefix) {
  const source = ["--override-channels", "--channel=conda-forge", `postgresql=${majorVersion}`];
  const args = ["create", "--yes", "--quiet", "--always-copy", "--prefix", prefix, ...source];
  if (!runQuietly("micromamba", args, { timeout: 600_000 })) throw new Error("micromamba failed");
}
