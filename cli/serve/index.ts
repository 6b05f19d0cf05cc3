import { type Command, InvalidArgumentError, Option } from "commander";
import { migrate } from "@/db/migrate";
import { commandLine } from "@/lib/auth/actor";
import { publicUrl } from "@/lib/auth/origin";
import { setupPath } from "@/lib/auth/setup";
import { log } from "@/lib/log";
import { plantSampleOnce } from "@/lib/sample/first-start";
import { withConnection } from "../context";
import { untilSignal } from "../signals";
import { loadApp } from "./app";
import { keepHouse } from "./housekeeping";
import { keepRunning } from "./keep-running";
import { Listener } from "./listener";
import { route } from "./routes";

export function register(program: Command): void {
  program
    .command("serve")
    .description("run the editor and the HTTP API")
    .addOption(
      new Option("--port <number>", "0 takes any free port").env("PORT").default(3000).argParser(parsePort),
    )
    .addOption(new Option("--host <address>", "the address to listen on").env("HOST").default("127.0.0.1"))
    .option("--quiet", "leave starting and stopping out of the log")
    .addOption(new Option("--dev", "compile from source, with hot reload").hideHelp())
    .action(serve);
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 65536) return Number(text);
  throw new InvalidArgumentError("A port is a number from 0 to 65535.");
}

interface Options {
  port: number;
  host: string;
  quiet?: boolean;
  dev?: boolean;
}

async function serve({ port, host, quiet = false, dev = false }: Options) {
  const origin = publicUrl()?.origin;
  // The port is opened before the database, so that a port in use is reported at once.
  const listener = await Listener.open(host || "127.0.0.1", port);
  try {
    await withConnection(
      async ({ db, url, embedded }) => {
        await migrate(db);
        await plantSampleOnce({ db, actor: commandLine });
        listener.answerWith(await route(db, await loadApp(listener, { dev, quiet })));
        const setup = await setupPath(db);
        const stopped = untilSignal();
        const stopWatching = embedded && keepRunning(embedded, url);
        const stopHousekeeping = keepHouse(db);
        if (!quiet) log("info", "server.started", { address: listener.address, pid: process.pid });
        process.stdout.write(
          `Espalier is running at ${listener.address}\n` +
            (setup ? `Create the first account at ${origin ?? listener.address}${setup}\n` : ""),
        );

        const signal = await stopped;
        if (!quiet) log("info", "server.stopping", { signal });
        stopHousekeeping();
        await listener.drain();
        await stopWatching?.();
      },
      { role: "server" },
    );
  } finally {
    listener.close();
  }
  // Next keeps timers and watchers of its own, which would keep the process alive.
  process.exit(0);
}
