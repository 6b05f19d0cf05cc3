import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail, root, runTool } from "./run.js";

const env = {
  ...process.env,
  NODE_ENV: /** @type {const} */ ("production"),
  NEXT_TELEMETRY_DISABLED: "1",
  // Next derives the ids of server actions from this key, so with a random one an open editor could not
  // write to another server, or after an upgrade. It guards nothing: no action closes over a value.
  NEXT_SERVER_ACTIONS_ENCRYPTION_KEY: createHash("sha256").update("espalier").digest("base64"),
};
const shared = ["components", "db", "lib", "package.json", "package-lock.json", "tsconfig.json"];

/** The command line with the HTTP API, the embeddable script and the package's entry points, into dist/. */
export function buildBundles({ types = false } = {}) {
  const sources = [...shared, "cli", "playwright", ...readdirSync(root).filter((f) => /^tsdown\./.test(f))];
  if (types && !existsSync(join(root, "dist/tree.d.ts")))
    rmSync(join(root, "dist/.sources"), { force: true });
  step("the command line and the widgets", "dist", sources, () => {
    rmSync(join(root, "dist"), { recursive: true, force: true });
    const args = ["--log-level", "warn", ...(types ? [] : ["--no-dts"])];
    return runTool("tsdown/dist/run.mjs", args, { env, quiet: true });
  });
}

/** The pages and their server actions, into .next/. */
export function buildApp() {
  const sources = [...shared, "app", "proxy.ts", "next.config.js", "postcss.config.js"];
  step("the editor", ".next", sources, (digest) =>
    runTool("next/dist/bin/next", ["build"], {
      env: { ...env, ESPALIER_BUILD_ID: digest.slice(0, 20) },
      quiet: true,
    }),
  );
}

export default function build() {
  buildBundles();
  buildApp();
}

/**
 * Skips the work if `output` was made from these very sources.
 * @param {string} name
 * @param {string} output
 * @param {string[]} sources
 * @param {(digest: string) => boolean} work
 */
function step(name, output, sources, work) {
  const stamp = join(root, output, ".sources");
  const hash = createHash("sha256");
  for (const file of sources.flatMap(filesIn)) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;

  console.error(`Building ${name}…`);
  rmSync(stamp, { force: true });
  if (!work(digest)) fail(`The build of ${name} failed.`);
  writeFileSync(stamp, digest);
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesIn(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats || /\/testing$|\.test\.tsx?$/.test(path)) return [];
  if (!stats.isDirectory()) return [path];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesIn(`${path}/${name}`));
}
