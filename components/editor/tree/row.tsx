import { Ellipsis, Info, Plus, Square, SquareCheck } from "lucide-react";
import type { MouseEvent, ReactNode } from "react";
import { cx, Skeleton } from "@/components/ui";
import type { Category } from "@/lib/model/answers";
import type { ItemCount } from "@/lib/model/bulk";
import { counted } from "@/lib/model/text";
import { beginCreate } from "../actions/naming";
import {
  clickChevron,
  clickRow,
  doubleClickRow,
  isInCell,
  openMenuAt,
  selectUnlessSelected,
} from "../actions/pointer";
import type { Row } from "../model/rows";
import type { Store } from "../store/store";
import { useStore } from "../store/use-store";
import { indent, inset, nameStart } from "./metrics";
import { NameInput } from "./name-input";
import { Chevron, RowLabel } from "./row-label";

interface Place extends Pick<Row, "depth" | "position" | "setSize"> {
  top: number;
  height: number;
}

export interface RowProps extends Place {
  category: Category;
  /** Undefined for a leaf. */
  expanded: boolean | undefined;
  selected: boolean;
  picking: boolean;
  tabStop: boolean;
  naming: boolean;
  /** Whether the category is cut, or is being dragged. */
  leaving: boolean;
  /** Whether the row is in the search results only as the ancestor of a hit. */
  context: boolean;
  underHidden: boolean;
  highlight: string | undefined;
  /** Absent until it is read, and if it is not shown. */
  items: ItemCount | undefined;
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

function notesOf({ category, synonym, underHidden, items }: RowProps): string {
  return [
    synonym && `Also called ${synonym}`,
    category.fallback.includes("name") && "Not translated",
    category.visible ? underHidden && "Inside a hidden branch" : "Hidden from the public",
    items && describeCount(items),
  ]
    .filter(Boolean)
    .join(". ");
}

export const describeCount = ({ here, inBranch }: ItemCount) =>
  counted(inBranch, "item") + (here < inBranch ? ` in the branch, ${here.toLocaleString("en")} here` : "");

/** What a row of the tree and a row of the table have in common. */
export function rowAttributes(store: Store, props: RowProps) {
  const { category, naming } = props;
  const { id } = category;
  return {
    "aria-label": category.name || "New category",
    "aria-describedby": notesOf(props) ? `notes${id}` : undefined,
    "aria-level": props.depth + 1,
    "aria-posinset": props.position + 1,
    "aria-setsize": props.setSize,
    "aria-expanded": props.expanded,
    "data-id": id,
    onClick: (event: MouseEvent) => naming || isInCell(event.target) || clickRow(store, id, event),
    onDoubleClick: (event: MouseEvent) =>
      naming || isInCell(event.target) || doubleClickRow(store, id, event),
  };
}

/** The indent guides, the chevron, the name and the buttons. `children` come before the buttons. */
export function RowContent({ children, ...props }: RowProps & { children?: ReactNode }) {
  const { category, depth, expanded, selected, canEdit } = props;
  const { id } = category;
  const notes = notesOf(props);
  const store = useStore();
  const Tick = selected ? SquareCheck : Square;
  return (
    <>
      <Guides depth={depth} />
      {notes && (
        <span id={`notes${id}`} hidden>
          {notes}
        </span>
      )}
      <Chevron
        expanded={expanded}
        onMouseDown={(event) => event.preventDefault()}
        onClick={(event) => expanded !== undefined && clickChevron(store, id, event)}
      />
      {props.picking && <Tick className={cx("mr-2", selected ? "text-accent" : "text-muted")} />}
      {props.naming ? <NameInput /> : <RowLabel {...props} />}
      {children}
      {!props.naming && !props.picking && (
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
          <RowButton id={id} label="Details" className="md:hidden" onClick={() => store.set({ sheet: true })}>
            <Info />
          </RowButton>
          <RowButton id={id} label="More actions" onClick={(event) => openMenuAt(store, event.currentTarget)}>
            <Ellipsis />
          </RowButton>
        </span>
      )}
    </>
  );
}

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
