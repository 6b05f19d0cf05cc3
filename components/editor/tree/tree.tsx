import { Package } from "lucide-react";
import { memo } from "react";
import { cx } from "@/components/ui";
import { focusRow } from "../actions/pointer";
import { useStore, useView } from "../store/use-store";
import { inset } from "./metrics";
import { describeCount, rowAttributes, RowContent, type RowProps } from "./row";
import { RowList } from "./row-list";

export const Tree = () => <RowList Row={TreeRow} withCounts={useView((view) => view.layout.counts)} />;

const TreeRow = memo(function TreeRow(props: RowProps) {
  const { category, depth, top, height, selected, items } = props;
  const store = useStore();
  return (
    <div
      role="treeitem"
      {...rowAttributes(store, props)}
      aria-selected={selected}
      tabIndex={props.tabStop ? 0 : -1}
      onFocus={(event) => event.target === event.currentTarget && focusRow(store, category.id)}
      className={cx(
        "group absolute inset-x-0 flex items-center pr-2 -outline-offset-2 forced-colors:aria-selected:underline",
        selected ? "bg-accent-soft" : "not-in-data-dragging:hover:bg-hover",
      )}
      style={{ top, height, paddingLeft: inset(depth) }}
    >
      <RowContent {...props}>
        {items && items.inBranch > 0 && (
          <span
            title={describeCount(items)}
            className="ml-3 flex shrink-0 items-center gap-1 text-xs text-muted tabular-nums"
          >
            <Package className="size-3!" />
            {items.inBranch.toLocaleString("en")}
          </span>
        )}
      </RowContent>
    </div>
  );
});
