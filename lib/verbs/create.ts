import type { OpenChange } from "@/lib/changes/open-change";
import { destinationOf, lastRoot } from "@/lib/changes/placement";
import { toParent } from "@/lib/changes/sentences";
import { create } from "@/lib/changes/steps/create";
import { checkLocale } from "@/lib/changes/steps/guards";
import type { CommandOf } from "@/lib/model/commands";
import { bySlot } from "@/lib/model/fields";

export async function createCategory(change: OpenChange, command: CommandOf<"create">): Promise<string> {
  const { name, slug, description, synonyms, code, visible, locale, draftId, placement = lastRoot } = command;
  const fields = command.fields && bySlot(change.tree, checkLocale(change, locale), command.fields);
  const where = await toParent(change, await destinationOf(change, placement));
  const texts = textsIn(change, locale, { name, slug, slugTyped: Boolean(slug), description, synonyms });
  const [id] = await create(change, [
    { placement, categories: [{ depth: 0, texts, code, visible, fields }] },
  ]);
  if (slug) change.typedSlugs.set(id!, slug);
  if (draftId) change.realIds[draftId] = id!;
  return `Added ${name} ${where}`;
}

/**
 * The texts of a new category, by language. A category made in another language also needs a name in the default
 * language, and gets the same name.
 */
export function textsIn<T extends { name: string; slug?: string | null; slugTyped?: boolean }>(
  { defaultLocale }: OpenChange,
  locale: string | undefined,
  text: T,
) {
  const { name, slug, slugTyped } = text;
  return { [defaultLocale]: { name, slug, slugTyped }, [locale ?? defaultLocale]: text };
}
