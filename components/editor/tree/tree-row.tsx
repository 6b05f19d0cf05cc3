import { Ellipsis, Info, Plus } from "lucide-react";
import { memo, type MouseEvent, type ReactNode } from "react";
import { cx, Skeleton } from "@/components/ui";
import type { Category } from "@/lib/model/answers";
import { beginCreate } from "../actions/naming";
import {
  clickChevron,
  clickRow,
  doubleClickRow,
  focusRow,
  openMenuAt,
  selectUnlessSelected,
} from "../actions/pointer";
import type { Row } from "../model/rows";
import { useStore } from "../store/use-store";
import { indent, inset, nameStart } from "./metrics";
import { NameInput } from "./name-input";
import { Chevron, RowLabel } from "./row-label";

interface Place extends Pick<Row, "depth" | "position" | "setSize"> {
  top: number;
  height: number;
}

interface Props extends Place {
  category: Category;
  /** Undefined for a leaf. */
  expanded: boolean | undefined;
  selected: boolean;
  tabStop: boolean;
  naming: boolean;
  /** Whether the category is cut, or is being dragged. */
  leaving: boolean;
  /** Whether the row is in the search results only as the ancestor of a hit. */
  context: boolean;
  highlight: string | null;
  synonym: string | undefined;
  canEdit: boolean;
}

const guides = `repeating-linear-gradient(to right, var(--color-line) 0 1px, transparent 1px ${indent}px)`;

const Guides = ({ depth }: { depth: number }) => (
  <span
    className="absolute inset-y-0 group-focus-visible:inset-y-0.5"
    style={{ left: inset(0) + indent / 2, width: depth * indent, backgroundImage: guides }}
  />
);

export const TreeRow = memo(function TreeRow(props: Props) {
  const { category, depth, top, height, expanded, selected, naming, canEdit } = props;
  const { id, name } = category;
  const untranslated = category.fallback.includes("name");
  const notes = [
    props.synonym && `Also called ${props.synonym}`,
    untranslated && "Not translated",
    !category.visible && "Hidden from the public",
  ].filter(Boolean);
  const store = useStore();
  return (
    <div
      role="treeitem"
      aria-label={name || "New category"}
      aria-describedby={notes.length ? `notes${id}` : undefined}
      aria-level={depth + 1}
      aria-posinset={props.position + 1}
      aria-setsize={props.setSize}
      aria-expanded={expanded}
      aria-selected={selected}
      data-id={id}
      tabIndex={props.tabStop ? 0 : -1}
      onFocus={(event) => event.target === event.currentTarget && focusRow(store, id)}
      onClick={(event) => naming || clickRow(store, id, event)}
      onDoubleClick={(event) => naming || doubleClickRow(store, id, event)}
      className={cx(
        "group absolute inset-x-0 flex items-center pr-2 -outline-offset-2 forced-colors:aria-selected:underline",
        selected ? "bg-accent-soft" : "not-in-data-dragging:hover:bg-hover",
      )}
      style={{ top, height, paddingLeft: inset(depth) }}
    >
      <Guides depth={depth} />
      {notes.length > 0 && (
        <span id={`notes${id}`} hidden>
          {notes.join(". ")}
        </span>
      )}
      <Chevron
        expanded={expanded}
        onMouseDown={(event) => event.preventDefault()}
        onClick={(event) => expanded !== undefined && clickChevron(store, id, event)}
      />
      {naming ? (
        <NameInput />
      ) : (
        <>
          <RowLabel
            category={category}
            highlight={props.highlight}
            synonym={props.synonym}
            context={props.context}
            leaving={props.leaving}
          />
          <span
            className={cx(
              "ml-auto hidden gap-0.5 pl-2 not-in-data-dragging:group-hover:flex",
              props.tabStop && selected && "not-in-data-dragging:flex",
            )}
          >
            {canEdit && (
              <RowButton id={id} label="Add child" onClick={() => beginCreate(store, { lastChildOf: id })}>
                <Plus />
              </RowButton>
            )}
            <RowButton
              id={id}
              label="Details"
              className="md:hidden"
              onClick={() => store.set({ sheet: true })}
            >
              <Info />
            </RowButton>
            <RowButton
              id={id}
              label="More actions"
              onClick={(event) => openMenuAt(store, event.currentTarget)}
            >
              <Ellipsis />
            </RowButton>
          </span>
        </>
      )}
    </div>
  );
});

interface ButtonProps {
  id: number;
  label: string;
  className?: string;
  onClick: (event: MouseEvent<HTMLElement>) => void;
  children: ReactNode;
}

/**
 * A button for the pointer only, since there are keys for the same actions. It is plainer than `IconButton`,
 * because every row has several.
 */
function RowButton({ id, label, className, onClick, children }: ButtonProps) {
  const store = useStore();
  return (
    <button
      type="button"
      tabIndex={-1}
      aria-label={label}
      title={label}
      onClick={(event) => {
        event.stopPropagation();
        selectUnlessSelected(store, id);
        onClick(event);
      }}
      className={cx(
        "grid size-6 place-items-center rounded-md text-muted hover:bg-hover hover:text-ink pointer-coarse:size-9",
        className,
      )}
    >
      {children}
    </button>
  );
}

const widths = ["w-32", "w-20", "w-40", "w-24", "w-28"];

export const UnreadRow = ({ top, height, depth, position }: Place) => (
  <div
    aria-hidden
    className="absolute inset-x-0 flex items-center"
    style={{ top, height, paddingLeft: nameStart(depth) }}
  >
    <Guides depth={depth} />
    <Skeleton className={cx("h-2.5", widths[position % widths.length])} />
  </div>
);
