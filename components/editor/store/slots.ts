import type { Category } from "@/lib/model/answers";
import type { Text } from "../model/texts";
import type { Store } from "./store";
import type { Slot } from "./typed-texts";
import { typedTexts } from "./use-typed-texts";

// A field of the details and a cell of the table that show the same text share its slot, and so what is typed.

// After a rename, the server may change the slug to follow the name. Until the new slug is read, the one on screen
// is out of date through the person's own edit, so an edit of the slug skips the check for a conflict.
const slugLag = 3_000;
const slugUnsureUntil = new Map<number, number>();

export const slotKey = (categoryId: number, locale: string, name: string) =>
  `${categoryId} ${locale} ${name}`;

function slotOf(store: Store, { id, name }: Category, locale: string, text: Text): Slot {
  return {
    key: slotKey(store.keyOf(id), locale, text.name),
    treeId: store.view.tree.id,
    categoryId: id,
    locale,
    title: `${text.label} of ${name}`,
    parse: text.parse,
    async send(values, seen) {
      const parsed = seen === null ? undefined : text.parse(seen);
      const expected = typeof parsed === "string" ? undefined : parsed;
      if (text.name === "name") slugUnsureUntil.set(id, Infinity);
      const outcome = await store.send([{ type: "update", id, locale, ...values, expected }], {
        quiet: true,
        refuseOnFailure: true,
      });
      if (text.name === "name") slugUnsureUntil.set(id, Date.now() + slugLag);
      return outcome;
    },
  };
}

/** Notes what has been typed over one text of a category. `typedTexts` saves it later. */
export function typeOver(store: Store, category: Category, locale: string, text: Text, typed: string): void {
  const unsure = text.name === "slug" && Date.now() < (slugUnsureUntil.get(category.id) ?? 0);
  typedTexts.type(slotOf(store, category, locale, text), typed, unsure ? null : text.stored);
}
