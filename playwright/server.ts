import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { packageRoot } from "@/db/package-root";

export interface Server {
  /** Such as `http://127.0.0.1:41234`. */
  url: string;
  /** Runs the `espalier` command on this server's data, and gives its output. Throws unless it exits with 0. */
  run: (args: string[], options?: { input?: string }) => Promise<string>;
  /** What the server has printed so far. */
  output(): string;
  stop(): Promise<void>;
}

const commandIn = (root: string) => join(root, "bin", "espalier.js");

function runner(command: string, env: NodeJS.ProcessEnv): Server["run"] {
  return async (args, { input } = {}) => {
    const running = promisify(execFile)(process.execPath, [command, ...args], { env, maxBuffer: Infinity });
    // A command may refuse before it has read its input; its exit code tells that.
    running.child.stdin?.on("error", () => undefined).end(input);
    return (await running).stdout;
  };
}

/** Starts a server with no people in it, on a free port and a data folder that `stop` removes. */
export async function startServer(
  settings: Record<string, string> = {},
  root = packageRoot,
): Promise<Server> {
  const command = commandIn(root);
  const folder = await mkdtemp(join(tmpdir(), "espalier-test-"));
  // The settings of the app under test must never lead these tests to a real database.
  const own = { DATABASE_URL: undefined, ESPALIER_URL: undefined, NODE_ENV: "production" } as const;
  const env = { ...process.env, ...own, ESPALIER_DATA: folder, ...settings };
  const child = spawn(process.execPath, [command, "serve", "--port", "0", "--host", "127.0.0.1"], {
    env,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const terminate = () => child.kill();
  process.once("exit", terminate);
  const exited = once(child, "exit");
  let printed = "";
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (text: string) => (printed += text));
  const output = () => printed;

  async function stop() {
    process.off("exit", terminate);
    terminate();
    await exited;
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }

  try {
    return { url: await addressOf(child, output), run: runner(command, env), output, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function addressOf(child: ChildProcess, output: () => string): Promise<string> {
  return new Promise((resolve, reject) => {
    const look = () => {
      const [url] = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(output()) ?? [];
      if (!url) return;
      resolve(url);
      for (const stream of [child.stdout, child.stderr]) stream?.off("data", look);
    };
    for (const stream of [child.stdout, child.stderr]) stream?.on("data", look);
    child.once("exit", () => reject(new Error(`Espalier did not start:\n${output()}`)));
  });
}

/** A server that someone else started. The environment must lead the command to the same database. */
export const runningServer = (url: string): Server => ({
  url: new URL(url).origin,
  run: runner(commandIn(packageRoot), process.env),
  output: () => "",
  stop: () => Promise.resolve(),
});
