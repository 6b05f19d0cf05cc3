import type { TreeRow } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { checkVersion, type Precondition } from "@/lib/model/precondition";
import { openTree } from "@/lib/trees/open";
import { writeTransaction } from "@/lib/trees/transaction";
import { leaveRedirects, settleSlugs } from "./addresses";
import { OpenChange } from "./open-change";
import { record } from "./record";
import { type Answer, firstAnswer, keepNoChangeAnswer, type Retriable } from "./retry";

export interface WriteOptions extends Retriable {
  kind: string;
  ifVersion?: Precondition;
  /**
   * Reads the outcome, as the last thing in the transaction. Its first query goes out together with the change's last
   * statements. `created` lists the new categories.
   */
  readBack?: (inside: Context, tree: TreeRow, created: readonly number[]) => Promise<void>;
}

interface Written<Report> {
  /** What was done, as a sentence. */
  summary: string;
  /** Plain JSON for the caller, who gets it again on a retry. */
  report?: Report;
}

class NothingChanged extends Error {}

/**
 * The one write path. In one transaction it authorises, takes the tree's lock, lets `body` call steps,
 * settles addresses and records the change. If no step changed anything, the log gets no entry.
 */
export async function write<Report = never>(
  context: Context,
  slug: string,
  options: WriteOptions,
  body: (change: OpenChange) => Promise<Written<Report>>,
): Promise<Answer<Report>> {
  let idle: { tree: TreeRow; answer: Answer<Report> } | undefined;
  const work = async (inside: Context) => {
    const tree = await openTree(inside, slug, "editor", { lock: true });
    const earlier = await firstAnswer<Report>(inside, tree, options);
    if (earlier) {
      await options.readBack?.(inside, tree, earlier.created);
      return earlier;
    }
    checkVersion(tree, options.ifVersion);

    const change = new OpenChange(inside.db, context.actor, tree);
    const { summary, report } = await body(change);
    const result = { created: change.created, drafts: change.realIds, ...(report && { report }) };
    if (change.inverse.length === 0 && !change.final) {
      idle = { tree, answer: { ...result, change: null, version: tree.version } };
      await options.readBack?.(inside, tree, change.created);
      throw new NothingChanged();
    }
    const vacated = await settleSlugs(change);
    const { kind, requestId, fingerprint } = options;
    const [, recorded] = await Promise.all([
      leaveRedirects(change, vacated),
      record(change, { kind, requestId, fingerprint, summary, result }),
      options.readBack?.(inside, change.tree, change.created),
    ]);
    return { ...result, change: recorded, version: change.version };
  };
  try {
    return await writeTransaction(context, [slug], work);
  } catch (error) {
    if (!(error instanceof NothingChanged && idle)) throw error;
    await keepNoChangeAnswer(context, idle.tree, options, idle.answer);
    return idle.answer;
  }
}
