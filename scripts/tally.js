import { existsSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { root, runTool } from "./run.js";

const report = join(root, "node_modules/.cache/test-report.json");

/** Runs checks and test runners, and adds up their results. Only tests count as passed. */
export class Tally {
  #passed = 0;
  #failed = 0;
  #skipped = 0;
  /** @type {string[]} */
  #culprits = [];
  /** @type {string[]} */
  #failures = [];

  /**
   * @param {string} name
   * @param {() => boolean} check
   */
  check(name, check) {
    console.log(`Running ${name}…`);
    this.#add(name, check(), {});
  }

  vitest() {
    const args = ["run", "--reporter=default", "--reporter=json", `--outputFile=${report}`];
    const { succeeded, results } = runReporting("vitest/vitest.mjs", args);
    const counts = /** @type {import("vitest/node").JsonTestResults | undefined} */ (results);
    for (const file of counts?.testResults ?? [])
      for (const { status, fullName, failureMessages } of file.assertionResults)
        if (status === "failed")
          this.#failures.push(
            `${relative(root, file.name)}: ${fullName}\n${failureMessages?.join("\n").slice(0, 1500)}`,
          );
    this.#add("Vitest", succeeded, {
      passed: counts?.numPassedTests,
      failed: counts?.numFailedTests,
      skipped: counts?.numPendingTests,
    });
  }

  /** @param {string[]} args */
  playwright(...args) {
    const { succeeded, results } = runReporting("@playwright/test/cli.js", [
      "test",
      "--reporter=list,json",
      ...args,
    ]);
    const counts = /** @type {{ stats: Record<string, number> } | undefined} */ (results)?.stats;
    this.#add(["Playwright", ...args].join(" "), succeeded, {
      passed: counts?.expected,
      failed: counts?.unexpected,
      skipped: counts?.skipped,
    });
  }

  /** Vitest runs first, so its failures are repeated here: a log may keep only its end. */
  finish() {
    for (const failure of this.#failures) console.log(`\n${failure}`);
    if (this.#culprits.length > 0) console.log(`\nFailed: ${this.#culprits.join(", ")}`);
    const skipped = this.#skipped > 0 ? `, ${this.#skipped} skipped` : "";
    console.log(`\n${this.#passed} passed, ${this.#failed} failed${skipped}`);
    process.exitCode = this.#failed > 0 ? 1 : 0;
  }

  /**
   * What fails without naming a test counts as one failure.
   * @param {string} name
   * @param {boolean} succeeded
   * @param {{ passed?: number, failed?: number, skipped?: number }} counts
   */
  #add(name, succeeded, { passed = 0, failed = 0, skipped = 0 }) {
    this.#passed += passed;
    this.#failed += succeeded ? failed : Math.max(failed, 1);
    this.#skipped += skipped;
    if (!succeeded) this.#culprits.push(name);
  }
}

/**
 * @param {string} runner
 * @param {string[]} args
 * @returns {{ succeeded: boolean, results: unknown }}
 */
function runReporting(runner, args) {
  rmSync(report, { force: true });
  const env = { ...process.env, ESPALIER_TEST_URL: undefined, PLAYWRIGHT_JSON_OUTPUT_FILE: report };
  const succeeded = runTool(runner, args, { env });
  return { succeeded, results: existsSync(report) ? JSON.parse(readFileSync(report, "utf8")) : undefined };
}
