import { sql } from "drizzle-orm";
import { readContents } from "@/lib/categories/contents";
import { hiddenBy } from "@/lib/categories/hidden";
import { findLive, holds } from "@/lib/categories/locate";
import type { OpenChange } from "@/lib/changes/open-change";
import { edit } from "@/lib/changes/steps/edit";
import { move, moveOutOfTree } from "@/lib/changes/steps/move";
import type { CommandOf } from "@/lib/model/commands";
import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { counted } from "@/lib/model/text";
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
  const leftOut = await joinSynonyms(change, id, into);
  await edit(change, [{ id, mergedInto: into }]);
  await moveOutOfTree(change, [id], "retired");
  change.subjects.links.add(into);
  return `Merged ${source.name} into ${target.name}${kept}${leftOut}`;
}

/**
 * Gives the target the source's synonyms too, unless that would publish them. Returns the end of the sentence, which
 * tells of those that had no room.
 */
async function joinSynonyms(change: OpenChange, id: number, into: number): Promise<string> {
  const hidden = await hiddenBy(change, [id, into]);
  if (hidden.has(id) && !hidden.has(into)) return "";
  const contents = await readContents(change, [id, into]);
  let surplus = 0;
  const edits = change.tree.locales.flatMap((locale) => {
    const [theirs, own] = [id, into].map((each) => contents.get(each)?.texts[locale]?.synonyms);
    if (!theirs) return [];
    const synonyms = [...new Set([...(own ?? []), ...theirs])];
    surplus += synonyms.splice(limits.synonyms).length;
    return { id: into, locale, synonyms };
  });
  await edit(change, edits);
  return surplus > 0 ? `, leaving out ${counted(surplus, "synonym")}` : "";
}
