import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";

export const root = dirname(import.meta.dirname);

/**
 * Runs a program in the checkout, and says whether it succeeded.
 * @param {string} program
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function run(program, args, options) {
  const { status, signal } = spawnSync(program, args, { cwd: root, stdio: "inherit", ...options });
  if (signal === "SIGINT") process.exit(130);
  return status === 0;
}

/**
 * Runs a script of an installed package, such as `next/dist/bin/next`.
 * @param {string} script
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions & { quiet?: boolean }} [options]
 */
export function runTool(script, args, { quiet, ...options } = {}) {
  return (quiet ? runQuietly : run)(process.execPath, [join(root, "node_modules", script), ...args], options);
}

/**
 * For a program whose output matters only if it fails. It is then shown, on standard error.
 * @param {string} program
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function runQuietly(program, args, options) {
  const { status, signal, error, stdout, stderr } = spawnSync(program, args, {
    cwd: root,
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: Infinity,
    ...options,
  });
  if (signal === "SIGINT") process.exit(130);
  if (status !== 0) console.error([stdout, stderr, error?.message].join("").trimEnd());
  return status === 0;
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}
