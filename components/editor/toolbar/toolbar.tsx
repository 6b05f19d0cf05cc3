import { Ellipsis, Plus } from "lucide-react";
import { Button, cx, IconButton, Menu, MenuCheckbox, MenuSeparator, Skeleton } from "@/components/ui";
import { type Action, isEnabled, perform } from "../actions/action";
import { actions } from "../actions/all";
import { setLayout } from "../actions/layout";
import { ActionItems } from "../menus";
import { useStore, useView } from "../store/use-store";
import { FilterMenu } from "./filter-menu";
import { LanguageSwitch } from "./language-switch";
import { LayoutSwitch } from "./layout-switch";
import { SaveStatus } from "./save-status";
import { SearchBox } from "./search-box";

function ActionButton({ action }: { action: Action }) {
  const store = useStore();
  const enabled = useView((view) => isEnabled(action, view));
  return (
    <IconButton
      label={action.label}
      icon={action.icon && <action.icon />}
      shortcut={action.keys?.[0]}
      disabled={!enabled}
      onClick={() => perform(store, action)}
    />
  );
}

const bar = "flex shrink-0 flex-wrap items-center gap-x-1 gap-y-2 border-b p-2";

/** Takes the toolbar's place while the editor loads, and wraps where it would, so that the rows below do not jump. */
export const ToolbarRoom = ({ hasLanguages }: { hasLanguages: boolean }) => (
  <div role="status" aria-label="Loading the categories" className={bar}>
    <div className={cx("flex h-8 flex-1 items-center", hasLanguages ? "basis-80" : "basis-48")}>
      <Skeleton className="ml-5.5 h-2.5 w-24" />
    </div>
    <div className="h-8 w-64" />
  </div>
);

export function Toolbar() {
  const store = useStore();
  const canEdit = useView((view) => view.canEdit);
  const layout = useView((view) => view.layout);
  const loaded = useView((view) => view.loaded);
  return (
    <div className={bar}>
      <div className="flex min-w-0 flex-1 basis-48 items-center gap-1.5 has-[select]:basis-80">
        <SearchBox />
        <FilterMenu />
        <LanguageSwitch />
      </div>
      <div className="ml-auto flex items-center gap-0.5 max-sm:grow">
        <LayoutSwitch />
        {canEdit && (
          <>
            <div className="px-2">
              <SaveStatus />
            </div>
            <ActionButton action={actions.undo} />
            <ActionButton action={actions.redo} />
          </>
        )}
        <Menu trigger={<IconButton label="Tree actions" icon={<Ellipsis />} />}>
          <ActionItems
            names={["expandAll", "collapseAll", "pick", "replace", "addRoot", "sortRoots", "keys"]}
          />
          {!layout.isTable && (
            <>
              <MenuSeparator />
              <MenuCheckbox
                closeOnClick
                checked={layout.counts}
                onChange={(counts) => setLayout(store, { counts })}
              >
                Show item counts
              </MenuCheckbox>
            </>
          )}
        </Menu>
        {canEdit && (
          <Button
            variant="primary"
            icon={<Plus />}
            disabled={!loaded}
            onClick={() => perform(store, actions.add)}
            className="ml-1.5"
          >
            <span className="max-sm:sr-only">{actions.add.label}</span>
          </Button>
        )}
      </div>
    </div>
  );
}
