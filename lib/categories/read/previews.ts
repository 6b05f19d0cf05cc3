import type { Context } from "@/lib/auth/actor";
import type { Namesakes } from "@/lib/model/bulk";
import type { CommandOf } from "@/lib/model/commands";
import type { Replacement, ReplacePreview } from "@/lib/model/replace";
import { openTree } from "@/lib/trees/open";
import { findAllLive } from "../locate";
import { childrenInMerge } from "../merging";
import { findReplacements, type Replace } from "../replacements";

const mostListed = 100;
/** The list also ends at about this many characters. */
const mostText = 400_000;

export async function previewReplace(
  context: Context,
  slug: string,
  replace: Replace,
): Promise<ReplacePreview> {
  const tree = await openTree(context, slug, "viewer");
  const slices = await findReplacements({ db: context.db, tree }, replace);
  const ids = new Set<number>();
  const [problems, others]: [Replacement[], Replacement[]] = [[], []];
  let texts = 0;
  for await (const slice of slices ?? []) {
    for (const each of slice) {
      ids.add(each.category.id);
      texts++;
      const list = each.problem ? problems : others;
      if (list.length < mostListed) list.push(each);
    }
  }
  let size = 0;
  const first = [...problems, ...others]
    .slice(0, mostListed)
    .filter(
      ({ from, to }, index) => (size += `${String(from)}${String(to)}`.length) < mostText || index === 0,
    );
  return { categories: ids.size, texts, tooMany: !slices, first };
}

export async function previewMerge(
  context: Context,
  slug: string,
  { ids, into, locale }: Pick<CommandOf<"mergeMany">, "ids" | "into" | "locale">,
): Promise<Namesakes> {
  const within = { db: context.db, tree: await openTree(context, slug, "viewer") };
  await findAllLive(within, [into], "into");
  const sources = (await findAllLive(within, ids)).filter(({ id }) => id !== into);
  const heirs = new Map(sources.map(({ id }) => [id, into]));
  const { namesakes } = await childrenInMerge(within, heirs, heirs, locale);
  return { count: namesakes.length, names: [...new Set(namesakes.map(({ name }) => name))].slice(0, 5) };
}
