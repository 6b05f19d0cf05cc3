import type { z } from "zod";
import type { Context } from "@/lib/auth/actor";
import type { FieldImpact } from "@/lib/model/answers";
import { parse } from "@/lib/model/refusal";
import { choiceChanges, treeSettings } from "@/lib/model/settings";
import { Conversion } from "@/lib/trees/conversion";
import { openTree } from "@/lib/trees/open";
import { withContents } from "../contents";
import { holdersOf } from "../holders";

export const fieldPlan = treeSettings
  .pick({ fields: true })
  .extend({ choiceChanges: choiceChanges.optional() });

/** What giving a tree these fields would do to the values in it and in its trash. */
export async function measureFieldImpact(
  context: Context,
  slug: string,
  plan: z.input<typeof fieldPlan>,
): Promise<FieldImpact[]> {
  const within = { db: context.db, tree: await openTree(context, slug, "admin") };
  const { fields, choiceChanges = [] } = parse(fieldPlan, plan);
  const conversion = new Conversion(within.tree, { ...within.tree, fields }, choiceChanges);
  for await (const { contents } of withContents(within, await holdersOf(within, conversion.keys))) {
    for (const category of contents.values()) conversion.convert(category.fields);
  }
  return conversion.impact();
}
