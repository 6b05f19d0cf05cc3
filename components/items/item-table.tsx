import { useRef } from "react";
import { Badge, Checkbox, cx, Table } from "@/components/ui";
import type { Item, ItemLink } from "@/lib/model/item";
import { useAddress } from "./address";

export const pathOf = ({ ancestors, name }: ItemLink) => [...ancestors, name].join(" › ");

const linksShown = 4;

interface Props {
  items: Item[];
  selected: ReadonlyMap<number, Item>;
  /** Without this callback, rows can't be selected. */
  onSelect?: (items: Item[], selected: boolean) => void;
  stale: boolean;
}

export function ItemTable({ items, selected, onSelect, stale }: Props) {
  const { update } = useAddress();
  const anchor = useRef(0);
  const chosen = items.filter(({ id }) => selected.has(id)).length;

  function toggle(index: number, on: boolean, extend: boolean) {
    const from = extend ? anchor.current : index;
    anchor.current = index;
    onSelect?.(items.slice(Math.min(from, index), Math.max(from, index) + 1), on);
  }

  return (
    <Table label="Items" aria-busy={stale} className="table-fixed **:scroll-mt-14">
      <thead>
        <tr>
          {onSelect && (
            <td className="w-8 bg-subtle pl-3">
              <Checkbox
                aria-label="Select all shown"
                checked={chosen === items.length}
                ref={(box) => {
                  if (box) box.indeterminate = chosen > 0 && chosen < items.length;
                }}
                onChange={({ target }) => onSelect(items, target.checked)}
              />
            </td>
          )}
          <th scope="col">Title</th>
          <th scope="col" className="w-32 max-md:hidden">
            Key
          </th>
          <th scope="col" className="w-28 max-md:hidden">
            Type
          </th>
          <th scope="col" className="w-2/5">
            Categories
          </th>
        </tr>
      </thead>
      <tbody>
        {items.map((item, index) => (
          <tr key={item.id} className={selected.has(item.id) ? "bg-accent-soft/60" : "hover:bg-subtle"}>
            {onSelect && (
              <td className="pr-0">
                <Checkbox
                  aria-label={`Select ${item.title}`}
                  checked={selected.has(item.id)}
                  onChange={({ target, nativeEvent }) =>
                    toggle(index, target.checked, nativeEvent instanceof MouseEvent && nativeEvent.shiftKey)
                  }
                />
              </td>
            )}
            <th scope="row">
              <button
                type="button"
                className="block min-h-6 w-full cursor-pointer rounded-xs text-left font-medium wrap-anywhere hover:underline"
                onClick={() => update({ item: item.id })}
              >
                {item.title}
              </button>
            </th>
            <td className="truncate text-muted max-md:hidden">{item.key}</td>
            <td className="text-muted max-md:hidden">
              {item.type && (
                <button
                  type="button"
                  title="Show only this type"
                  className="block h-6 max-w-full cursor-pointer truncate rounded-xs hover:underline"
                  onClick={() => update({ type: item.type ?? "" })}
                >
                  {item.type}
                </button>
              )}
            </td>
            <td>
              <Links links={item.links} />
            </td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

function Links({ links }: { links: ItemLink[] }) {
  if (links.length === 0) return <span className="text-muted">None</span>;
  return (
    <div className="flex flex-wrap gap-1">
      {links.slice(0, linksShown).map((link) => (
        <Badge
          key={link.categoryId}
          tone={link.main ? "accent" : "neutral"}
          title={pathOf(link) + (link.main ? " (main)" : "")}
          className={cx("max-w-full", !link.main && "font-normal!")}
        >
          <bdi className="truncate">{link.name}</bdi>
          {link.main && <span className="sr-only"> (main)</span>}
        </Badge>
      ))}
      {links.length > linksShown && <Badge>+{links.length - linksShown}</Badge>}
    </div>
  );
}
