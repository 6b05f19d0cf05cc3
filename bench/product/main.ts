import { cpus, totalmem } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { sql } from "drizzle-orm";
import build from "@/scripts/build.js";
import { measureBrowser, withPage } from "./browser";
import { catalogue } from "./catalogue";
import { measureHttp, measureLargeMove } from "./http";
import { addItems } from "./items";
import { measureLoad } from "./load";
import { measureOverview } from "./overview";
import { comparisons, count, progress } from "./report";
import { measureScrolling } from "./scrolling";
import { setUp, type Stand } from "./stand";
import { subjectOf } from "./subjects";
import { exportTree, importTree, plainCopy, transferTable } from "./transfer";
import { measureWide } from "./wide";

const usage =
  "Usage: npm run bench -- [--size 1000000] [--real FILE] [--checkout DIR]   (a size is at least 10000)";
const { values } = parseArgs({
  options: {
    size: { type: "string", default: "1000000" },
    real: { type: "string" },
    checkout: { type: "string" },
  },
});
const size = Number(values.size);
if (!Number.isInteger(size) || size < 10_000) {
  console.error(usage);
  process.exit(2);
}

/** An import analyses its tables. This takes that back, for the worst that the first minute could be. */
async function withoutStatistics<T>({ db }: Stand, work: () => Promise<T>): Promise<T> {
  const tables = ["categories", "category_texts"];
  for (const name of tables) {
    await db.execute(
      sql.raw(`
        alter table ${name} set (autovacuum_enabled = false);
        select pg_clear_relation_stats('public', '${name}');
        delete from pg_statistic where starelid = '${name}'::regclass`),
    );
  }
  const result = await work();
  for (const name of tables) await db.execute(sql.raw(`alter table ${name} reset (autovacuum_enabled)`));
  return result;
}

async function measure(stand: Stand): Promise<void> {
  const client = stand.client();
  progress("Importing");
  await importTree(stand, "small", catalogue(1_000));
  await importTree(stand, "wide", catalogue(Math.round(size / 20) + 1, { roots: 1, fanOut: size }));
  if (values.real) await stand.run("import", resolve(values.real), "--tree", "real");
  const tenth = await importTree(stand, "tenth", catalogue(Math.round(size / 10)));
  const whole = await importTree(stand, "large", catalogue(size));

  const slugs = ["small", "large", ...(values.real ? ["real"] : [])];
  const subjects = await Promise.all(slugs.map((slug) => subjectOf(stand, slug)));
  const titles = subjects.map(({ title }) => title);
  progress("The first minute");
  const fresh = await withoutStatistics(stand, () => measureHttp(subjects));

  progress("Adding items");
  for (const { api } of subjects) await addItems(stand, await api.configure({ public: true }));
  await stand.db.execute(sql`vacuum analyze`);
  progress("Exporting");
  const exports = [await exportTree(stand, "tenth"), await exportTree(stand, "large")] as const;
  progress("A plain COPY");
  const copy = await plainCopy(stand, (await client.tree("large").info()).id);
  await stand.db.execute(sql`checkpoint`);

  const [about] = await stand.db.execute<{ postgres: string; links: number }>(sql`
    select current_setting('server_version') as postgres, count(*)::int as links
    from links join trees on trees.id = tree_id where slug = 'large'`);
  const machine = `${cpus().length} × ${cpus()[0]?.model ?? "CPU"}, ${count(totalmem() / 2 ** 30)} GB`;
  console.log(
    `${machine}; Node ${process.versions.node}, Postgres ${about?.postgres ?? ""}, all on one machine.`,
  );
  console.log(`The large tree has ${count(size / 5)} items with ${count(about?.links ?? 0)} links.`);
  console.log(
    "Times are medians unless said otherwise. A ratio is the large tree's time in the small one's.\n",
  );

  await withPage(stand, async (page) => {
    progress("In Chromium");
    console.log(comparisons("In Chromium", titles, await measureBrowser(stand, page, subjects)));
    console.log(
      await measureScrolling(page, await subjectOf(stand, "tenth"), await subjectOf(stand, "wide")),
    );
    console.log(await measureWide(page, await subjectOf(stand, "wide")));
    console.log(await measureOverview(page, subjects));
  });
  progress("Over HTTP");
  console.log(
    comparisons("Over HTTP", titles, [...(await measureHttp(subjects)), await measureLargeMove(subjects)]),
  );
  console.log(comparisons("Over HTTP, right after the import, with no statistics", titles, fresh));
  console.log(transferTable(size, [tenth, whole], [...exports], copy));
  progress("Under load");
  console.log(await measureLoad(stand, "large"));
  await stand.run("check");
  progress("Done, and every tree is sound");
}

if (!values.checkout) build();
const stand = await setUp(values.checkout && resolve(values.checkout));
try {
  await measure(stand);
} finally {
  await stand.tearDown();
}
