import { Columns3, ListTree, Table2 } from "lucide-react";
import { IconButton, Menu, MenuCheckbox } from "@/components/ui";
import { setLayout, showTable } from "../actions/layout";
import { columnsOf } from "../model/columns";
import { useStore, useView } from "../store/use-store";

/** Switches between the tree and the table, and chooses the table's columns. */
export function LayoutSwitch() {
  const store = useStore();
  const { isTable, columns } = useView((view) => view.layout);
  const tree = useView((view) => view.tree);
  const locale = useView((view) => view.locale);
  return (
    <div role="group" aria-label="View" className="mr-auto flex gap-0.5">
      <IconButton
        label="Tree view"
        icon={<ListTree />}
        aria-pressed={!isTable}
        onClick={() => showTable(store, false)}
      />
      <IconButton
        label="Table view"
        icon={<Table2 />}
        aria-pressed={isTable}
        onClick={() => showTable(store, true)}
      />
      {isTable && (
        <Menu align="start" trigger={<IconButton label="Columns" icon={<Columns3 />} />}>
          {columnsOf(tree, locale)
            .slice(1)
            .map(({ key, label }) => (
              <MenuCheckbox
                key={key}
                checked={columns.includes(key)}
                onChange={(shown) =>
                  setLayout(store, {
                    columns: shown ? [...columns, key] : columns.filter((other) => other !== key),
                  })
                }
              >
                {label}
              </MenuCheckbox>
            ))}
        </Menu>
      )}
    </div>
  );
}
