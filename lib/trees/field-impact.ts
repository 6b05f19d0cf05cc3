import type { z } from "zod";
import type { Context } from "@/lib/auth/actor";
import { withContents } from "@/lib/changes/steps/contents";
import { holdersOf } from "@/lib/changes/steps/fields";
import type { FieldImpact } from "@/lib/client/types";
import { parse } from "@/lib/refusal";
import { Conversion } from "./conversion";
import { openTree } from "./open";
import { choiceChanges, treeSettings } from "./settings";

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
  const conversion = new Conversion(within.tree.fields, fields, choiceChanges);
  for await (const { contents } of withContents(within, await holdersOf(within, conversion.keys))) {
    for (const category of contents.values()) conversion.convert(category.fields);
  }
  return conversion.impact();
}
