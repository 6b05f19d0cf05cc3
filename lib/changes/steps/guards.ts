import { sql } from "drizzle-orm";
import { records, slices, hiddenFromPlanner } from "@/db/records";
import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { canonicalLocale } from "@/lib/model/settings";
import { counted } from "@/lib/model/text";
import type { Aspect, OpenChange } from "../open-change";

/** A refusal caused by one category. An undo uses the category to find and name the later change that is in its way. */
export class Obstacle extends Refusal {
  constructor(
    refusal: Pick<Refusal, "code" | "message" | "field">,
    readonly categoryId: number,
    readonly aspect: Aspect,
    /** The mark (see `marks.ts`) of the exact thing that is not as expected, if that is known. */
    readonly mark?: string,
  ) {
    super(refusal.code, refusal.message, refusal.field);
  }
}

export function checkDepth(depth: number): void {
  if (depth >= limits.levels)
    throw new Refusal("too_large", `A tree can have at most ${limits.levels} levels`, "placement");
}

export function resize(change: OpenChange, by: number): void {
  change.tree.size += by;
  if (by > 0 && change.tree.size > limits.categories) {
    throw new Refusal(
      "too_large",
      `A tree can have at most ${counted(limits.categories, "category", "categories")}`,
    );
  }
}

export function checkLocale(change: OpenChange, locale = change.defaultLocale): string {
  if (change.tree.locales.includes(locale)) return locale;
  const known = change.tree.locales.join(", ");
  throw new Refusal(
    "invalid",
    `This tree has no language ${canonicalLocale(locale)}, only ${known}`,
    "locale",
  );
}

/** Refuses codes that are given twice, or that a live category has. */
export async function checkCodesFree(change: OpenChange, codes: readonly string[]): Promise<void> {
  const seen = new Set<string>();
  for (const code of codes) {
    if (seen.has(code)) throw new Refusal("taken", `Two categories would have the code “${code}”`, "code");
    seen.add(code);
  }
  if (change.tree.size === 0) return;
  for (const slice of slices(codes)) {
    const wanted = records(
      slice.map((code) => ({ code })),
      { code: "text" },
    );
    const [holder] = await change.db.execute<{ id: number; code: string; name: string }>(sql`
      select c.id, c.code, t.name from ${wanted},
        lateral (
          select id, code from categories
          where tree_id = ${hiddenFromPlanner(change.tree.id)} and zone = 'live' and code = r.code limit 1) c,
        lateral (
          select name from category_texts
          where tree_id = ${hiddenFromPlanner(change.tree.id)} and category_id = c.id and locale = ${change.defaultLocale} limit 1) t
      limit 1`);
    if (!holder) continue;
    const message = `${holder.name} already has the code “${holder.code}”`;
    throw new Obstacle({ code: "taken", message, field: "code" }, holder.id, "content");
  }
}
