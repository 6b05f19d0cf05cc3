// What package.json's scripts do. This runs on a fresh clone, so it imports no package before `install`.
import build, { buildApp, buildBundles } from "./build.js";
import { install } from "./install.js";
import { fail } from "./run.js";

const [task = "", ...args] = process.argv.slice(2);

/**
 * In this same process, so that signals reach it.
 * @param {string[]} command
 */
async function espalier(...command) {
  process.argv.splice(2, Infinity, ...command);
  await import("../bin/espalier.js");
}

/** @type {Record<string, () => unknown>} */
const tasks = {
  build,
  start() {
    build();
    return espalier("serve", ...args);
  },
  dev() {
    buildBundles();
    return espalier("serve", "--dev", ...args);
  },
  pack() {
    buildBundles({ types: true });
    buildApp();
  },
};

install();
await (tasks[task] ?? fail(`There is no task called ${task}.`))();
