import { sql } from "drizzle-orm";
import { records } from "@/db/records";
import { readContents } from "@/lib/categories/contents";
import { hiddenBy } from "@/lib/categories/hidden";
import { findAllLive, findLive, holds, type Located, topmost } from "@/lib/categories/locate";
import { childrenInMerge, type Heirs } from "@/lib/categories/merging";
import type { OpenChange } from "@/lib/changes/open-change";
import { listed } from "@/lib/changes/sentences";
import { edit } from "@/lib/changes/steps/edit";
import { checkLocale } from "@/lib/changes/steps/guards";
import { move, moveOutOfTree } from "@/lib/changes/steps/move";
import type { CommandOf } from "@/lib/model/commands";
import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { counted } from "@/lib/model/text";
import { keepingHidden, keptHidden } from "./keep-hidden";
import { handOverItems } from "./link";

export const mergeCategory = async (change: OpenChange, command: CommandOf<"merge">) =>
  merge(change, [await findLive(change, command.id, "id")], command);

export async function mergeCategories(change: OpenChange, command: CommandOf<"mergeMany">): Promise<string> {
  const chosen = await findAllLive(change, command.ids);
  const others = chosen.filter(({ id }) => id !== command.into);
  return merge(change, others.length > 0 ? others : chosen, command);
}

/**
 * Each emptied category is retired with `mergedInto` pointing to its heir, so that its addresses go on resolving. The
 * work goes in rounds from the top down, since a source may lie inside another, and joined children have children too.
 */
async function merge(
  change: OpenChange,
  sources: Located[],
  { into, joinChildren, locale }: CommandOf<"merge" | "mergeMany">,
): Promise<string> {
  const target = await findLive(change, into, "into");
  const above = sources.find((source) => holds(source, target));
  if (above) {
    const what = above.id === into ? "itself" : `${target.name}, which is part of it`;
    throw new Refusal("cycle", `${above.name} can't be merged into ${what}`, "into");
  }
  const language = checkLocale(change, locale);
  const waiting = new Map(sources.map(({ id }) => [id, into]));
  const hidden = new Set<number>();
  let [joined, surplus] = [0, 0];
  while (waiting.size > 0) {
    const ids = topmost(await findAllLive(change, [...waiting.keys()])).map(({ id }) => id);
    const pairs = ids.map((id) => ({ id, heir: waiting.get(id)! }));
    const heirs = new Map(pairs.map(({ id, heir }) => [id, heir]));
    const { arrivals, namesakes } = await childrenInMerge(change, heirs, waiting, language);
    const runs = [...arrivals].map(([heir, some]) => ({
      ids: some,
      placement: { lastChildOf: heir },
    }));
    const children = [...arrivals.values()].flat();
    for (const id of await keepingHidden(change, children, () => move(change, runs))) hidden.add(id);
    await handOverItems(change, sql`(select * from ${records(pairs, { id: "int", heir: "int" })})`);
    surplus += await joinSynonyms(change, heirs);
    await edit(
      change,
      pairs.map(({ id, heir }) => ({ id, mergedInto: heir })),
    );
    await moveOutOfTree(change, ids, "retired");
    for (const { id, heir } of pairs) {
      change.subjects.links.add(heir);
      waiting.delete(id);
      hidden.delete(id);
    }
    if (!joinChildren) continue;
    for (const { id, heir } of namesakes) waiting.set(id, heir);
    joined += namesakes.length;
  }
  return [
    `Merged ${listed(sources)} into ${target.name}`,
    joined > 0 ? `, joining ${counted(joined, "child", "children")} of the same name` : "",
    keptHidden(hidden.size),
    surplus > 0 ? `, leaving out ${counted(surplus, "synonym")}` : "",
  ].join("");
}

/** Gives each heir its sources' synonyms too, unless that would publish them. Returns how many had no room. */
async function joinSynonyms(change: OpenChange, heirs: Heirs): Promise<number> {
  const ids = [...heirs].flat();
  const hidden = await hiddenBy(change, ids);
  const contents = await readContents(change, ids);
  let surplus = 0;
  const edits = change.tree.locales.flatMap((locale) => {
    const synonymsOf = (id: number) => contents.get(id)?.texts[locale]?.synonyms ?? [];
    const joined = new Map<number, Set<string>>();
    for (const [id, heir] of heirs) {
      if (hidden.has(id) && !hidden.has(heir)) continue;
      for (const synonym of synonymsOf(id))
        joined.set(heir, (joined.get(heir) ?? new Set(synonymsOf(heir))).add(synonym));
    }
    return [...joined].map(([id, all]) => {
      const synonyms = [...all];
      surplus += synonyms.splice(limits.synonyms).length;
      return { id, locale, synonyms };
    });
  });
  await edit(change, edits);
  return surplus;
}
