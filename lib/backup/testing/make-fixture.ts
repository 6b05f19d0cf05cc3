// `npm run fixture` stores a small database of this release, which every later release must open.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect } from "@/db/connect";
import { EmbeddedPostgres } from "@/db/embedded";
import { migrate } from "@/db/migrate";
import manifest from "@/package.json" with { type: "json" };
import { backUp } from "../backup";
import { populate } from "./populate";

const folder = mkdtempSync(join(tmpdir(), "espalier-fixture-"));
const db = connect(await new EmbeddedPostgres(folder, { throwaway: true }).acquire());
process.once("exit", () => rmSync(folder, { recursive: true }));

await migrate(db);
await populate(db);
const releases = join(import.meta.dirname, "releases");
mkdirSync(releases, { recursive: true });
await backUp(db, join(releases, `${manifest.version}.backup`));
await db.$client.end();
