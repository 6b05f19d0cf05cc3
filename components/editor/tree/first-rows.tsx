import type { Category } from "@/lib/model/answers";
import { inset } from "./metrics";
import { Chevron, RowLabel } from "./row-label";

/** Enough to fill a tall window. */
const mostRows = 50;

/**
 * The top level in the server's HTML, to look at while the editor's script loads. It can't be worked with yet, so it is
 * inert and hidden from assistive technology, and with that from tests that find rows by their role.
 */
export const FirstRows = ({ roots, locale }: { roots: readonly Category[]; locale: string }) => (
  <div role="tree" aria-busy aria-hidden inert lang={locale} className="min-h-0 flex-1 overflow-hidden">
    {roots.slice(0, mostRows).map((category) => (
      <div
        key={category.id}
        role="treeitem"
        aria-selected={false}
        data-id={category.id}
        className="flex h-8 items-center pr-2 pointer-coarse:h-10"
        style={{ paddingLeft: inset(0) }}
      >
        <Chevron expanded={category.childrenCount > 0 ? false : undefined} />
        <RowLabel category={category} />
      </div>
    ))}
  </div>
);
