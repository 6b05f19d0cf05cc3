// What package.json's scripts do. This runs on a fresh clone, so it imports no package before `install`.
import build, { buildApp, buildBundles } from "./build.js";
import { install } from "./install.js";
import { installPgBouncer } from "./pgbouncer.js";
import { installPostgres } from "./postgres.js";
import { fail, runTool } from "./run.js";
import { Tally } from "./tally.js";

const [task = "", ...args] = process.argv.slice(2);

/**
 * In this same process, so that signals reach it.
 * @param {string[]} command
 */
async function espalier(...command) {
  if (!process.env.DATABASE_URL) installPostgres();
  process.argv.splice(2, Infinity, ...command);
  await import("../bin/espalier.js");
}

function pack() {
  buildBundles({ types: true });
  buildApp();
}

function checkFloors() {
  const folders = "app bench cli compatibility components db lib playwright scripts proxy.ts".split(" ");
  return runTool("dependency-cruiser/bin/dependency-cruise.mjs", ["--output-type=err-long", ...folders]);
}

/** @param {Tally} tally */
async function test(tally) {
  (await import("./chromium.js")).installChromium();
  installPostgres();
  build();
  tally.vitest();
  tally.playwright();
}

/** @type {Record<string, () => unknown>} */
const tasks = {
  build,
  pack,
  floors: () => checkFloors() || fail("Some imports go against floors.js."),
  start() {
    build();
    return espalier("serve", "--quiet", ...args);
  },
  dev() {
    buildBundles();
    return espalier("serve", "--quiet", "--dev", ...args);
  },
  async test() {
    const tally = new Tally();
    await test(tally);
    tally.finish();
  },
  async ci() {
    const tally = new Tally();
    installPgBouncer();
    pack();
    tally.check("Prettier", () => runTool("prettier/bin/prettier.cjs", ["--check", "."]));
    tally.check("TypeScript", () => runTool("typescript/bin/tsc", []));
    tally.check("ESLint", () => runTool("eslint/bin/eslint.js", ["--max-warnings=0", "."]));
    tally.check("Floors", checkFloors);
    tally.check("knip", () => runTool("knip/bin/knip.js", []));
    await test(tally);
    tally.playwright("--config=e2e/package");
    tally.finish();
  },
};

install();
await (tasks[task] ?? fail(`There is no task called ${task}.`))();
