import { existsSync } from "node:fs";
import { join } from "node:path";
import { format, stripVTControlCharacters } from "node:util";
import { packageRoot } from "@/db/package-root";
import { describeError, log } from "@/lib/log";
import type { Handler, Listener } from "./listener";

/** Starts Next in this process, where it finds the pool that is already open. */
export async function loadApp(
  { server, host, port }: Listener,
  { dev, quiet }: { dev: boolean; quiet: boolean },
): Promise<Handler> {
  if (!dev && !existsSync(join(packageRoot, ".next/BUILD_ID"))) {
    throw new Error("The editor has not been built yet. Run `npm run build` first.");
  }
  Object.assign(process.env, {
    NODE_ENV: dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
    ESPALIER_HOME: packageRoot,
  });
  if (!dev) sendConsoleToLog(quiet);
  const { default: next } = await import("next");
  const app = next({ dev, dir: packageRoot, hostname: host, port, httpServer: server });
  await app.prepare();
  return app.getRequestHandler();
}

/**
 * Sends console output to the log, because Next and other libraries would print errors over many lines, with
 * all their properties.
 */
function sendConsoleToLog(quiet: boolean): void {
  for (const method of ["log", "info", "warn", "error"] as const) {
    console[method] = (...parts: unknown[]) => {
      const error = parts.find((part) => part instanceof Error);
      const text = format(...parts.filter((part) => typeof part !== "object"));
      const message = describeError(stripVTControlCharacters(text)).trim();
      const level = method === "log" ? "info" : method;
      if (level !== "info" || !quiet) log(level, "console", { message, error });
    };
  }
}
