import { createHash } from "node:crypto";
import { sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import type { TreeRow } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { type Answer, firstAnswer } from "@/lib/changes/retry";
import { configure } from "@/lib/changes/steps/configure";
import { link } from "@/lib/changes/steps/link";
import { write } from "@/lib/changes/write";
import { type PreparedImage, prepareExported } from "@/lib/images/prepare";
import { storeImage } from "@/lib/images/store";
import { putItems } from "@/lib/items/put";
import type { ImportReport } from "@/lib/model/import-report";
import { checkVersion, type Precondition } from "@/lib/model/precondition";
import { parse } from "@/lib/model/refusal";
import { counted, tidy } from "@/lib/model/text";
import { type ImportOptions, importOptions } from "@/lib/model/transfer-options";
import { createTree } from "@/lib/trees/create";
import { openTree } from "@/lib/trees/open";
import { waitAtLocks, writeTransaction } from "@/lib/trees/transaction";
import { applyPlan } from "./apply/apply";
import { overwriteRefusal } from "./compare/overwrites";
import { fitSettings } from "./compare/settings";
import { checkTextsOnly, withTextsOnly } from "./compare/texts-only";
import { examine, type Findings, type Job } from "./examine";
import { prepareCarried, type PrepareImage } from "./images";
import { Warnings } from "./problems";
import { readFile } from "./read";
import { withReading } from "./readings/saved";
import { readItems } from "./stored-items";
import { openTarget } from "./target";

export interface ImportRequest {
  slug: string;
  bytes: Uint8Array;
  options?: ImportOptions;
  /** A request sent again with the same id gets the first answer. */
  requestId?: string;
  /** Replaces the option `ifVersion`, and can also list several versions that the tree may or must not be at. */
  precondition?: Precondition;
}

/** Imports a file as one change, or in a dry run tells what that would change. A refusal leaves nothing behind. */
export async function importFile(
  context: Context,
  request: ImportRequest,
  tell: Job["tell"] = () => undefined,
  prepareImage: PrepareImage = prepareExported,
): Promise<ImportReport> {
  const { slug, bytes } = request;
  const options = parse(importOptions, request.options ?? {});
  const target = await openTarget(context, slug);
  if (options.textsOnly) checkTextsOnly(options.mirror, target !== undefined);

  tell({ progress: { stage: "reading" } });
  const warnings = new Warnings();
  const read = await readFile(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), options, {
    fields: target?.fields,
    saved: target?.readings,
    warnings,
    onReading: (reading) => tell({ reading }),
  });
  const file = options.textsOnly ? withTextsOnly(read, target?.fields ?? []) : read;
  const job = { file, options, precondition: request.precondition ?? options.ifVersion, warnings, tell };
  if (options.dryRun) return examineOnly(context, slug, job);
  const images = await prepareCarried(context, file.images, prepareImage);
  return writeTransaction(context, [slug], (inside) => perform(inside, request, job, images));
}

function examineOnly(context: Context, slug: string, job: Job): Promise<ImportReport> {
  return context.db.transaction(
    async (db) => {
      await raiseIdleTimeout(db);
      const tree = await openTarget({ ...context, db }, slug);
      checkVersion(tree, job.precondition);
      const stored = await readItemsOf(db, tree, job);
      const { findings } = await examine({ ...context, db }, tree, stored, job);
      return { ...findings, version: tree?.version ?? 0, applied: false };
    },
    { isolationLevel: "repeatable read", accessMode: "read only" },
  );
}

async function perform(
  context: Context,
  { slug, bytes, requestId }: ImportRequest,
  job: Job,
  images: PreparedImage[],
): Promise<ImportReport> {
  const { db } = context;
  const { file, options, tell } = job;
  const isNew = !(await openTarget(context, slug));
  if (isNew) {
    if (options.textsOnly) checkTextsOnly(options.mirror, false);
    const { locales, fields } = fitSettings(file, undefined, options.locale);
    await createTree(context, { name: nameOfSlug(slug), ...file.declared, slug, locales, fields });
  }
  const tree = await openTree(context, slug, "editor", { lock: true });
  const fingerprint =
    requestId && createHash("sha256").update(JSON.stringify(options)).update(bytes).digest("hex");
  const earlier = await firstAnswer<Findings>(context, tree, { requestId, fingerprint });
  if (earlier?.report) return { ...earlier.report, ...outcomeOf(earlier) };

  checkVersion(isNew ? undefined : tree, job.precondition);
  await waitAtLocks(context);
  await raiseIdleTimeout(db);
  const stored = await readItemsOf(db, tree, job);
  const { findings, settings, plan, items, links } = await examine(
    context,
    isNew ? undefined : tree,
    stored,
    job,
  );
  if (findings.overwrites) throw overwriteRefusal(findings.overwrites, settings.locales);
  // Items belong to no tree, so they are stored outside the change. An import that only changes item titles records no
  // change in the tree.
  const itemIds = items.length > 0 ? (await putItems(context, items)).ids : undefined;

  const { preview, ...report } = findings;
  const result = await write(context, slug, { kind: "import", requestId, fingerprint }, async (change) => {
    tell({ progress: { stage: "writing" } });
    await configure(change, {
      locales: settings.locales,
      fields: settings.fields,
      readings: file.toSave && withReading(tree.readings, file.toSave),
    });
    for (const image of images) await storeImage(change.db, tree.id, image);
    await applyPlan(change, plan, (done) => tell({ progress: { stage: "writing", done } }));
    await link(
      change,
      links.map(({ key, category, state }) => ({
        itemId: itemIds?.get(key) ?? stored.get(key)?.id ?? 0,
        categoryId: typeof category === "number" ? category : (category.id ?? 0),
        state,
      })),
    );
    if (links.length + items.length >= 1_000)
      await change.db.execute(sql`analyze (skip_locked) items, links`);
    return {
      summary: summaryOf(findings, options.filename),
      report: requestId === undefined ? undefined : report,
    };
  });
  return { ...report, preview, ...outcomeOf(result) };
}

const outcomeOf = ({ version, change }: Answer<unknown>) => ({ version, applied: change !== null });

/**
 * Raises the idle timeout, because comparing millions of categories leaves the connection idle for longer than a writer
 * usually may.
 */
const raiseIdleTimeout = (db: Database) =>
  db.execute(
    sql`select set_config('idle_in_transaction_session_timeout', '5min', true), set_config('jit', 'off', true)`,
  );

const readItemsOf = (db: Database, tree: TreeRow | undefined, { file }: Job) =>
  readItems(db, tree?.id ?? 0, file.forest.items?.map(({ key }) => key) ?? []);

const nameOfSlug = (slug: string) =>
  tidy(slug.replace(/[-_]/g, " ")).replace(/^./, (letter) => letter.toUpperCase());

function summaryOf({ created, moved, updated, removed, items }: Findings, filename = ""): string {
  const counts = Object.entries({ new: created, moved, changed: updated, removed })
    .filter(([, count]) => count > 0)
    .map(([word, count]) => `${count.toLocaleString("en")} ${word}`);
  const links = (items?.linked ?? 0) + (items?.unlinked ?? 0);
  if (links > 0) counts.push(counted(links, "link"));
  const name = tidy(filename.replace(/^.*[/\\]|[\p{Cc}\p{Surrogate}]/gsu, "")) || "a list";
  return `Imported ${name}${counts.length > 0 ? `: ${counts.join(", ")}` : ""}`;
}
