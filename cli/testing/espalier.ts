import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { EmbeddedPostgres } from "@/db/embedded";
import { packageRoot } from "@/db/package-root";

// These run the built command, so `npm run build` comes first. `npm test` sees to that.

export const until = (condition) => vi.waitFor(condition, { timeout: 45_000, interval: 25 });

export const command = [process.execPath, join(packageRoot, "bin/espalier.js")];

/** Starts the command, or another `way` to run it. It is killed when the test ends, if it still runs. */
export function launch(args, settings, way = command) {
  const env = { ...process.env, ESPALIER_URL: "", ...settings };
  const child = spawn(way[0], [...way.slice(1), ...args], { env });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (output[name] += text));
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  const kill = (signal) => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(() => kill("SIGKILL"));
  return { child, output, ended, kill };
}

export const espalier = (args, settings, way = command) => launch(args, settings, way).ended;

export async function serve(settings, port = 0, way = command) {
  const server = launch(["serve", "--port", String(port), "--host", "127.0.0.1"], settings, way);
  await Promise.race([once(server.child.stdout, "data"), server.ended]);
  const [url] = /http:\S+/.exec(server.output.stdout) ?? expect.fail(server.output.stderr);
  const health = async () => (await fetch(`${url}/api/health`)).status;
  return { ...server, url, port: Number(new URL(url).port), health };
}

/** A folder that only its owner can enter, with a space in its name. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "espalier test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Settings for an embedded Postgres that does not exist yet, and a handle to watch it by. */
export function dataFolder(folder = join(scratchFolder(), "data")) {
  const postgres = new EmbeddedPostgres(folder, { bySocket: true });
  onTestFinished(postgres.release);
  return { folder, postgres, settings: { ESPALIER_DATA: folder, LANG: "C", LC_ALL: "C" } };
}
