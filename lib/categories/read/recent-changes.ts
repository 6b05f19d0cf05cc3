import { sql } from "drizzle-orm";
import type { Database } from "@/db/database";
import type { Change } from "@/lib/model/answers";
import { hiddenRows, rowById } from "./fragments";
import { inTree, rowsOnce } from "./view";

/** A change, as far as it bears on what reads answer. */
export interface RecentChange {
  version: number;
  /** The time as stored. It tells this change from another that had its version before the database was recovered. */
  at: string;
  kind: string;
  /** Null if the change may have touched anything. */
  touched: Change["touched"];
  /** Whether one of the touched categories has children now. */
  hasBranches: boolean;
  /** Whether the tree has hidden categories now. */
  hasHidden: boolean;
}

/** The latest changes of a tree back to a version, oldest first. It authorises nobody, and gives no texts. */
export async function recentChanges(db: Database, treeId: number, since: number, limit: number) {
  const scope = { inTree: inTree(treeId) };
  const latestFirst = await rowsOnce<RecentChange>(
    db,
    sql`
    select version, at::text, kind, case when inverse is not null then touched end as touched,
      exists (
        select from json_array_elements_text(touched -> 'categories') listed(id), ${rowById(scope, sql`listed.id::int`)} c
        where c.children_count > 0) as "hasBranches",
      exists (${hiddenRows(scope)} order by parent_id, id offset 0) as "hasHidden"
    from changes where ${scope.inTree} and version >= ${since}::int order by version desc limit ${limit}`,
  );
  return latestFirst.toReversed();
}
