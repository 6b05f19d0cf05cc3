import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { hiddenFromPlanner, records } from "@/db/records";
import { changes } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import type { InTree } from "@/lib/categories/locate";
import { rowsOnce } from "@/lib/categories/read/view";
import type { Change, ChangeFacets } from "@/lib/model/answers";
import { prose } from "@/lib/model/text-schemas";
import { openTree } from "@/lib/trees/open";

// The index `changes_filter` holds the log as series: the changes that share a direction, an actor and a kind, in the
// order of their versions. However long a log is, it has few series. A filter picks some of them, and its page is
// merged from the ends of those, so a rare match is found as quickly as a common one.

export const changeFilter = z
  .object({
    actor: prose("An actor's id", 255).describe("Only those of the person or key with this `actor.id`"),
    kind: z
      .array(prose("A kind", 100))
      .max(50)
      .describe("Only those of any of these kinds. An undo or redo has the kind of the original change"),
    direction: z
      .enum(["do", "undo", "redo"], "A direction is do, undo or redo")
      .describe("Only undos, only redos, or with `do` neither of them"),
  })
  .partial();

type Filter = z.output<typeof changeFilter>;

type Series = Pick<Change, "direction" | "kind"> & { actorId: string; actorName: string; latest: number };

/** The part of the log that a page is taken from. */
interface Span {
  after: number;
  upTo: number;
  oldestFirst: boolean;
  limit: number;
}

/** Lists the series by stepping from the end of one to the end of the next, with one look into the index for each. */
function seriesOf({ db, tree }: InTree): Promise<Series[]> {
  const last = (where: SQL) => sql`(
    select direction, actor_id, kind, version, actor_name from changes
    where tree_id = ${hiddenFromPlanner(tree.id)} and ${where}
    order by direction desc, actor_id desc, kind desc, version desc limit 1)`;
  return rowsOnce<Series>(
    db,
    sql`
    with recursive series as (
      ${last(sql`true`)}
      union all
      select earlier.* from series s,
        lateral ${last(sql`(direction, actor_id, kind) < (s.direction, s.actor_id, s.kind)`)} earlier)
    select direction, kind, actor_id as "actorId", actor_name as "actorName", version as latest
    from series order by version`,
  );
}

/** The condition for the changes that pass a filter, or undefined if all do. */
export const passing = ({ actor, kind = [], direction }: Filter) =>
  and(
    actor ? eq(changes.actorId, actor) : undefined,
    kind.length > 0 ? inArray(changes.kind, kind) : undefined,
    direction && eq(changes.direction, direction),
  );

/** The first versions of a span that pass a filter. */
export async function versionsPassing(
  within: InTree,
  { actor, kind = [], direction }: Filter,
  span: Span,
): Promise<number[]> {
  const chosen: Pick<Series, "direction" | "actorId" | "kind">[] = (await seriesOf(within)).filter(
    (series) =>
      (!actor || series.actorId === actor) &&
      (kind.length === 0 || kind.includes(series.kind)) &&
      (!direction || series.direction === direction),
  );
  const order = sql.raw(span.oldestFirst ? "asc" : "desc");
  // With `kind =`, the planner would drop that column from the order, and could then walk the whole log by version.
  const page = await rowsOnce<{ version: number }>(
    within.db,
    sql`
    select version
    from ${records(chosen, { direction: "text", actorId: "text", kind: "text" })},
      lateral (
        select version from changes
        where tree_id = ${hiddenFromPlanner(within.tree.id)} and direction = r.direction and actor_id = r."actorId"
          and kind between r.kind and r.kind and version > ${span.after} and version <= ${span.upTo}
        order by kind ${order}, version ${order} limit ${span.limit}) ends
    order by version ${order} limit ${span.limit}`,
  );
  return page.map(({ version }) => version);
}

/** Who and what a tree's history has. It is read from the log alone, so it names nobody whom the log does not. */
export async function listFacets(context: Context, slug: string): Promise<ChangeFacets> {
  const tree = await openTree(context, slug, "viewer");
  // Pruning keeps some entries for the trash, which the history does not list.
  const listed = (await seriesOf({ db: context.db, tree })).filter(({ latest }) => latest > tree.prunedTo);
  const names = new Map(listed.map(({ actorId, actorName }) => [actorId, actorName]));
  const kinds = new Map(listed.map(({ kind, direction }) => [`${kind} ${direction}`, { kind, direction }]));
  return {
    actors: [...names].map(([id, name]) => ({ id, name })).sort((a, b) => a.name.localeCompare(b.name, "en")),
    kinds: [...kinds.keys()].sort().flatMap((key) => kinds.get(key) ?? []),
  };
}
