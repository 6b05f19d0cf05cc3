import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect } from "@playwright/test";
import { packageRoot } from "@/db/package-root";

// Nothing of this run may lead a user's project back to the checkout, or to the developer's database.
const ours =
  /^(npm_(?!config_(registry|cache|userconfig)$)|ESPALIER_|DATABASE_URL|NODE_(ENV|PATH)|PLAYWRIGHT_|PW_|TEST_|FORCE_COLOR)/;
const cleanEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ours.test(name))),
  PATH: process.env.PATH.split(":")
    .filter((folder) => !folder.startsWith(packageRoot))
    .join(":"),
  NEXT_TELEMETRY_DISABLED: "1",
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};

/** Someone else's folder, empty or a copy of an example. */
export class Project {
  folder = mkdtempSync(join(tmpdir(), "espalier user-"));
  #stops = [];

  constructor(example?) {
    if (example) cpSync(join(packageRoot, "examples", example), this.folder, { recursive: true });
    else this.write("package.json", '{ "private": true, "type": "module" }');
  }

  write(name, text) {
    writeFileSync(join(this.folder, name), text);
  }

  /** Gives its standard output, and throws unless it succeeds. */
  async run([program, ...args], env = {}) {
    const options = { cwd: this.folder, env: { ...cleanEnv, ...env }, maxBuffer: Infinity };
    const { stdout } = await promisify(execFile)(program, args, options).catch((error) => {
      throw new Error(`${error.message}\n${error.stdout}`);
    });
    return stdout;
  }

  /** Starts a server, and gives the addresses that it prints first. */
  async serve([program, ...args], env = {}) {
    const child = spawn(program, args, { cwd: this.folder, env: { ...cleanEnv, ...env }, detached: true });
    const closed = once(child, "close");
    this.#stops.push(() => {
      // As Ctrl-C does.
      if (child.exitCode === null) process.kill(-child.pid, "SIGINT");
      return closed;
    });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
    await expect.poll(() => output, { timeout: 120_000 }).toMatch(/\shttp:\S+\s/);
    return output.match(/(?<=\s)http:\S+/g);
  }

  async remove() {
    await Promise.all(this.#stops.map((stop) => stop()));
    rmSync(this.folder, { recursive: true, force: true });
  }
}
