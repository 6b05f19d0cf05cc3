// Stores what programs can rely on in this release, which every later release is compared with.
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "tsdown";
import { describeApi } from "@/lib/api/openapi";
import { operations } from "@/lib/api/operations";
import manifest from "@/package.json" with { type: "json" };
import { entries } from "@/tsdown.entries";
import { describeNames } from "./names";

const folder = join(import.meta.dirname, "releases", manifest.version);
if (existsSync(folder)) {
  console.error(
    `${folder} is stored already, and is never replaced. Raise the version in package.json first.`,
  );
  process.exit(1);
}

await build({
  config: false,
  entry: entries,
  outDir: folder,
  fixedExtension: false,
  // The types of other packages stay imports.
  deps: {
    neverBundle: [/^@playwright\//, /^(zod|playwright\/test)$/, /^(drizzle-orm|react)\b/],
    onlyBundle: [],
  },
  dts: true,
  checks: { pluginTimings: false },
  logLevel: "warn",
});
for (const file of readdirSync(folder)) if (!file.endsWith(".d.ts")) rmSync(join(folder, file));

const write = (name: string, value: unknown) =>
  writeFileSync(join(folder, name), `${JSON.stringify(value)}\n`);
write("openapi.json", describeApi(operations));
write("names.json", await describeNames());
