import { sql } from "drizzle-orm";
import { readContents } from "@/lib/categories/contents";
import { findLive, holds } from "@/lib/categories/locate";
import type { OpenChange } from "@/lib/changes/open-change";
import { type Edit, edit } from "@/lib/changes/steps/edit";
import { move, moveOutOfTree } from "@/lib/changes/steps/move";
import type { CommandOf } from "@/lib/model/commands";
import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { keepingHidden } from "./keep-hidden";
import { handOverItems } from "./link";

/**
 * Merges a category into another. The emptied category is retired with `mergedInto` pointing to the target, so that its
 * addresses go on resolving.
 */
export async function mergeCategory(change: OpenChange, { id, into }: CommandOf<"merge">): Promise<string> {
  const source = await findLive(change, id, "id");
  const target = await findLive(change, into, "into");
  if (holds(source, target)) {
    const what = id === into ? "itself" : `${target.name}, which is part of it`;
    throw new Refusal("cycle", `${source.name} can't be merged into ${what}`, "into");
  }
  const ids = await change.nodes().children(id).ids();
  const kept = await keepingHidden(change, ids, () =>
    move(change, [{ ids, placement: { lastChildOf: into } }]),
  );
  await handOverItems(change, sql`(select ${id}::int as id)`, into);
  await edit(change, [...(await joinSynonyms(change, id, into)), { id, mergedInto: into }]);
  await moveOutOfTree(change, [id], "retired");
  change.subjects.links.add(into);
  return `Merged ${source.name} into ${target.name}${kept}`;
}

/** The edits that give the target the source's synonyms too, so that a search for one still finds its items' category. */
async function joinSynonyms(change: OpenChange, id: number, into: number): Promise<Edit[]> {
  const contents = await readContents(change, [id, into]);
  return change.tree.locales.flatMap((locale) => {
    const [theirs, own] = [id, into].map((each) => contents.get(each)?.texts[locale]?.synonyms);
    if (!theirs) return [];
    return {
      id: into,
      locale,
      synonyms: [...new Set([...(own ?? []), ...theirs])].slice(0, limits.synonyms),
    };
  });
}
