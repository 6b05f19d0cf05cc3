import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect } from "@/db/connect";
import { EmbeddedPostgres } from "@/db/embedded";
import { createClient } from "@/lib/client";
import { startServer } from "@/playwright/server";

export const admin = { email: "admin@example.com", password: "only-for-the-benchmark" };

/** The production build, of this checkout or another, on a database of its own that syncs to disk as a real one does. */
export async function setUp(checkout?: string) {
  const folder = await mkdtemp(join(tmpdir(), "espalier-bench-"));
  const postgres = new EmbeddedPostgres(folder);
  const url = await postgres.acquire();
  const db = connect(url, { size: 2 });

  // Each process of the product leaves its peak memory in a file as it ends.
  const peakFile = join(folder, "peak");
  const probe = `import { writeFileSync } from "node:fs";
    process.on("exit", () => writeFileSync(${JSON.stringify(peakFile)}, String(process.resourceUsage().maxRSS)))`;
  const settings = {
    DATABASE_URL: url,
    NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(probe)}`,
  };

  let server = await startServer(settings, checkout);
  await server.run(["user", "add", admin.email, "--role=admin", "--password-stdin"], {
    input: admin.password,
  });
  const key = (await server.run(["key", "add", "Benchmark", "--role=admin"])).trim();

  return {
    db,
    folder,
    url: () => server.url,
    run: (...args: string[]) => server.run(args),
    client: () => createClient({ server: server.url, key }),
    /** A client whose reads pass the server's cache by, as any request with If-Match does. */
    uncachedClient: () =>
      createClient({
        server: server.url,
        key,
        fetch: (url, init) =>
          fetch(url, { ...init, headers: { ...(init?.headers as object), "If-Match": "*" } }),
      }),
    /** In megabytes, of the command or server that ended last. */
    lastPeak: async () => Number(await readFile(peakFile, "utf8")) / 1024,
    async restart() {
      await server.stop();
      server = await startServer(settings, checkout);
    },
    async tearDown() {
      await server.stop();
      await db.$client.end({ timeout: 1 });
      postgres.release();
      await rm(folder, { recursive: true, force: true });
    },
  };
}

export type Stand = Awaited<ReturnType<typeof setUp>>;
