import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { sql } from "drizzle-orm";
import { connect } from "@/db/connect";
import { EmbeddedPostgres } from "@/db/embedded";
import { timeOperations } from "./tree/operations";
import { createTable, dropTable, elapsed, nodes, rounded, set, tenfold, type Figure } from "./tree/table";
import { timeWorstCases } from "./tree/worst-cases";

const USAGE = `Usage: npm run bench:tree -- [--nodes N] [--rounds N] [--json] [--worst-cases] [--no-statistics]
N nodes is a power of ten from 1000. Uses a table espalier_bench in DATABASE_URL, or a Postgres of its own.`;

function readOptions() {
  try {
    const flag = { type: "boolean", default: false } as const;
    const { values } = parseArgs({
      options: {
        nodes: { type: "string", default: "100000" },
        rounds: { type: "string", default: "1001" },
        json: flag,
        "worst-cases": flag,
        "no-statistics": flag,
      },
    });
    if (/^10{3,}$/.test(values.nodes) && /^[1-9]\d*$/.test(values.rounds)) return values;
  } catch (error) {
    console.error((error as Error).message);
  }
  console.error(USAGE);
  process.exit(2);
}

async function ownPostgres(): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "espalier-bench-"));
  const url = await new EmbeddedPostgres(folder).acquire();
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  process.once("SIGINT", () => process.exit(130));
  return url;
}

const options = readOptions();
const size = Number(options.nodes);

function report({ op, ...figures }: Figure): void {
  const text = Object.entries(figures).map(([name, value]) => `${name} ${value}`);
  console.log(
    options.json
      ? JSON.stringify({ peer: "espalier", nodes: size, op, ...figures })
      : op.padEnd(42) + text.join(", "),
  );
}

const db = connect(process.env.DATABASE_URL || (await ownPostgres()), { size: 1 });
try {
  await createTable(db);
  if (options["no-statistics"]) await db.execute(sql`alter table ${nodes} set (autovacuum_enabled = false)`);
  const tree = set.on(db, { treeId: 1 });
  const seeds = tenfold(size);
  const planting = await elapsed(() => tree.insertMany(seeds, { lastChildOf: null }));
  if (!options["no-statistics"]) await db.execute(sql`vacuum analyze ${nodes}`);

  (await timeOperations(db, size, Number(options.rounds))).forEach(report);
  if (options["worst-cases"]) {
    report({ op: "insert the whole tree", ms: rounded(planting) });
    for await (const figure of timeWorstCases(db, size)) report(figure);
  }
  const [fault] = await tree.check();
  if (fault) throw new Error(`The tree ended unsound. ${fault.message}`);
} finally {
  await dropTable(db);
  await db.$client.end();
}
