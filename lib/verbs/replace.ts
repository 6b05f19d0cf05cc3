import { findReplacements } from "@/lib/categories/replacements";
import type { OpenChange } from "@/lib/changes/open-change";
import { categoryCount } from "@/lib/changes/sentences";
import { type Edit, edit } from "@/lib/changes/steps/edit";
import type { CommandOf } from "@/lib/model/commands";
import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import type { Replacement } from "@/lib/model/replace";
import { tidy } from "@/lib/model/text";

export async function replaceText(change: OpenChange, command: CommandOf<"replace">): Promise<string> {
  const slices = await findReplacements(change, command);
  if (!slices) {
    const message = `The text is in more than ${categoryCount(limits.selection)}. Replace it a branch at a time`;
    throw new Refusal("too_large", message, "find");
  }
  const ids = new Set<number>();
  for await (const slice of slices) {
    for (const { category, problem } of slice) {
      if (problem) throw new Refusal("invalid", `${category.name}: ${problem}`, "replacement");
      ids.add(category.id);
    }
    await edit(change, slice.map(editOf));
  }
  const [find, replacement] = [quoted(command.find), quoted(command.replacement)];
  return command.replacement
    ? `Replaced ${find} with ${replacement} in ${categoryCount(ids.size)}`
    : `Removed ${find} from ${categoryCount(ids.size)}`;
}

function editOf({ category: { id }, key, locale, to }: Replacement): Edit {
  const [, field] = /^fields\.(.+)/.exec(key) ?? [];
  if (!field) return { id, locale: locale ?? undefined, [key]: to };
  return { id, fields: { [locale ? `${field}:${locale}` : field]: String(to) } };
}

function quoted(text: string): string {
  const letters = Array.from(tidy(text) || " ");
  return `“${letters.length > 60 ? `${letters.slice(0, 60).join("")}…` : letters.join("")}”`;
}
