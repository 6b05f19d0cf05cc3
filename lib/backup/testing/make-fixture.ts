// `npm run fixture` stores a small database of this release, which every later release must open.
import { existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect } from "@/db/connect";
import { EmbeddedPostgres } from "@/db/embedded";
import { migrate } from "@/db/migrate";
import manifest from "@/package.json" with { type: "json" };
import { backUp } from "../backup";
import { populate } from "./populate";

const releases = join(import.meta.dirname, "releases");
const file = join(releases, `${manifest.version}.backup`);
if (existsSync(file)) {
  console.error(`${file} is stored already, and is never replaced. Raise the version in package.json first.`);
  process.exit(1);
}

const folder = mkdtempSync(join(tmpdir(), "espalier-fixture-"));
const db = connect(await new EmbeddedPostgres(folder, { throwaway: true }).acquire());
process.once("exit", () => rmSync(folder, { recursive: true }));

await migrate(db);
await populate(db);
mkdirSync(releases, { recursive: true });
await backUp(db, file);
await db.$client.end();
