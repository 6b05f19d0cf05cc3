import { sql } from "drizzle-orm";
import { integers, hiddenFromPlanner } from "@/db/records";
import { findLive } from "@/lib/categories/locate";
import type { OpenChange } from "@/lib/changes/open-change";
import { checkLocale } from "@/lib/changes/steps/guards";
import { reorder } from "@/lib/changes/steps/reorder";
import type { CommandOf } from "@/lib/model/commands";

/**
 * Sorts children by name, using the language's own collation and comparing numbers by value, so that 2 comes before 10.
 */
export async function sortChildren(change: OpenChange, command: CommandOf<"sort">): Promise<string> {
  const { parentId } = command;
  const locale = checkLocale(change, command.locale);
  const parent = parentId === null ? null : await findLive(change, parentId, "parentId");
  const present = await change.nodes().children(parentId).ids();
  const nameIn = (language: string) => sql`(
    select name from (select * from category_texts
      where tree_id = ${hiddenFromPlanner(change.tree.id)} and category_id = child.id offset 0) t
    where locale = ${language} limit 1)`;
  const names = await change.db.execute<{ id: number; name: string }>(sql`
    select id, coalesce(${nameIn(locale)}, ${nameIn(change.defaultLocale)}) as name
    from unnest(${integers(present)}) child(id)`);
  const collator = new Intl.Collator(locale, { numeric: true });
  const ids = names.toSorted((a, b) => collator.compare(a.name, b.name)).map(({ id }) => id);
  await reorder(change, parentId, present, ids);
  return `Sorted ${parent ? `the children of ${parent.name}` : "the top level"} from A to Z`;
}
