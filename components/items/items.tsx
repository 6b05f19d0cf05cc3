"use client";

import { Package, Plus, SearchX } from "lucide-react";
import { useState } from "react";
import { Button, EmptyState, Page, Paged } from "@/components/ui";
import type { Tree } from "@/lib/client";
import { counted } from "@/lib/model/text";
import { noFilter, useAddress, useAddressReports } from "./address";
import { BulkActions } from "./bulk";
import { Filters } from "./filters";
import { ItemForm } from "./item-form";
import { ItemSheet } from "./item-sheet";
import { ItemTable } from "./item-table";
import { useItemCount, useItems } from "./queries";
import { mostSelected, useSelection } from "./use-selection";

export function Items({ trees, canEdit }: { trees: Tree[]; canEdit: boolean }) {
  useAddressReports();
  const { filter, item, update } = useAddress();
  const pages = useItems({ ...filter, limit: 50 }, { steady: true });
  const { data: count } = useItemCount(filter);
  const { selected, select, selectAll, clear } = useSelection(filter, pages.data);
  const [creating, setCreating] = useState(false);
  const shown = new Map(pages.data?.map((row) => [row.id, row]));
  const chosen = [...selected.values()].map((each) => shown.get(each.id) ?? each);

  const add = canEdit && (
    <Button variant="primary" icon={<Plus />} onClick={() => setCreating(true)}>
      New item
    </Button>
  );
  const empty = Object.values(filter).some(Boolean) ? (
    <EmptyState
      icon={<SearchX />}
      title="No items match"
      action={<Button onClick={() => update(noFilter)}>Clear filters</Button>}
    />
  ) : (
    <EmptyState icon={<Package />} title="No items yet">
      {canEdit ? "Add one here, or bring a product list to a tree’s import page." : "Editors can add them."}
    </EmptyState>
  );

  return (
    <Page
      width="wide"
      title="Items"
      description="The products, articles and other things in your categories."
      actions={add}
    >
      <div className="flex flex-col gap-2">
        <Filters trees={trees} />
        <div className="sticky top-0 z-10 flex min-h-10 flex-wrap items-center gap-x-2 gap-y-1 bg-surface py-1.5">
          <p role="status" className="text-muted">
            {selected.size > 0 && `${selected.size.toLocaleString("en")} selected of `}
            {count !== undefined && counted(count, "item")}
          </p>
          {selected.size > 0 && (
            <>
              {count !== undefined && selected.size < Math.min(count, mostSelected) && (
                <Button
                  size="sm"
                  variant="ghost"
                  busy={selectAll.isPending}
                  onClick={() => selectAll.mutate(filter)}
                >
                  {count > mostSelected
                    ? `Select the first ${mostSelected.toLocaleString("en")}`
                    : "Select all"}
                </Button>
              )}
              <Button size="sm" variant="ghost" className="mr-auto" onClick={clear}>
                Clear
              </Button>
              <BulkActions trees={trees} items={chosen} onDone={clear} />
            </>
          )}
        </div>
        <Paged pages={pages} what="the items" empty={empty}>
          {(items) => (
            <ItemTable
              items={items}
              selected={selected}
              onSelect={canEdit ? select : undefined}
              stale={pages.isPlaceholderData}
            />
          )}
        </Paged>
      </div>
      {creating && <ItemForm trees={trees} onClose={() => setCreating(false)} />}
      {item && (
        <ItemSheet
          key={item}
          id={item}
          trees={trees}
          canEdit={canEdit}
          onClose={() => update({ item: undefined })}
        />
      )}
    </Page>
  );
}
