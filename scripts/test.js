import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { root, runTool } from "./run.js";

/** Counts results across runners. One that fails without naming a test counts as one failure. */
export class Tally {
  passed = 0;
  failed = 0;
  skipped = 0;

  /**
   * @param {boolean} succeeded
   * @param {{ passed?: number, failed?: number, skipped?: number }} [counts]
   */
  add(succeeded, { passed = 0, failed = 0, skipped = 0 } = {}) {
    this.passed += passed;
    this.failed += succeeded ? failed : Math.max(failed, 1);
    this.skipped += skipped;
  }

  finish() {
    console.log(`\n${this.passed} passed, ${this.failed} failed${this.skipped ? `, ${this.skipped} skipped` : ""}`);
    process.exitCode = this.failed > 0 ? 1 : 0;
  }
}

const report = join(root, "node_modules/.cache/test-report.json");
const env = { ...process.env, DATABASE_URL: undefined, PLAYWRIGHT_JSON_OUTPUT_FILE: report };

/** @param {Tally} tally */
export function runTests(tally) {
  const vitest = runReporting("vitest/vitest.mjs", [
    "run",
    "--reporter=default",
    "--reporter=json",
    `--outputFile=${report}`,
  ]);
  const units = /** @type {Record<string, number> | undefined} */ (vitest.report);
  tally.add(vitest.succeeded, {
    passed: units?.numPassedTests,
    failed: units?.numFailedTests,
    skipped: units?.numPendingTests,
  });

  const playwright = runReporting("@playwright/test/cli.js", ["test", "--reporter=list,json"]);
  const stats = /** @type {{ stats: Record<string, number> } | undefined} */ (playwright.report)?.stats;
  tally.add(playwright.succeeded, { passed: stats?.expected, failed: stats?.unexpected, skipped: stats?.skipped });
}

/**
 * @param {string} runner
 * @param {string[]} args
 * @returns {{ succeeded: boolean, report: unknown }}
 */
function runReporting(runner, args) {
  rmSync(report, { force: true });
  const succeeded = runTool(runner, args, { env });
  return { succeeded, report: existsSync(report) ? JSON.parse(readFileSync(report, "utf8")) : undefined };
}
