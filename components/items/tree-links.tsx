import { ChevronRight } from "lucide-react";
import { useState } from "react";
import { cx, Field } from "@/components/ui";
import { CheckboxTree, Picker } from "@/components/widgets";
import type { Tree } from "@/lib/model/answers";
import type { Link } from "@/lib/model/item";
import { counted } from "@/lib/model/text";

interface Props {
  tree: Tree;
  links: Link[];
  defaultOpen: boolean;
  onChange: (links: Link[]) => void;
}

/** Edits an item's categories in one tree. A closed section reads nothing, so many trees cause no extra requests. */
export function TreeLinks({ tree: { slug, name }, links, defaultOpen, onChange }: Props) {
  const [open, setOpen] = useState(defaultOpen || links.length > 0);
  const main = links.find((link) => link.main)?.categoryId ?? null;
  const further = links.filter((link) => !link.main).map((link) => link.categoryId);
  const set = (mainId: number | null, others: number[]) =>
    onChange(
      [...new Set([mainId ?? [], others].flat())].map((categoryId) => ({
        tree: slug,
        categoryId,
        main: categoryId === mainId,
      })),
    );

  return (
    <div role="group" aria-label={name} className="flex flex-col gap-3 border-t pt-3">
      <h3>
        <button
          type="button"
          aria-expanded={open}
          className="flex min-h-7 w-full items-center gap-1 rounded-sm"
          onClick={() => setOpen(!open)}
        >
          <ChevronRight className={cx("text-muted", open && "rotate-90")} />
          <bdi className="mr-auto truncate font-semibold">{name}</bdi>{" "}
          <span className="shrink-0 text-xs text-muted">
            {counted(links.length, "category", "categories")}
          </span>
        </button>
      </h3>
      {open && (
        <>
          <Field label="Main category">
            {(wiring) => <Picker {...wiring} tree={slug} value={main} onChange={(id) => set(id, further)} />}
          </Field>
          <Field label="Further categories" className="[--espalier-height:12rem]">
            {(wiring) => (
              <CheckboxTree
                {...wiring}
                tree={slug}
                value={further}
                // Ticking the main category makes it a further one.
                onChange={(ids) => set(main !== null && ids.includes(main) ? null : main, ids)}
              />
            )}
          </Field>
        </>
      )}
    </div>
  );
}
