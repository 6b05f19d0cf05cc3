import { Ellipsis, Plus } from "lucide-react";
import { Button, IconButton, Menu } from "@/components/ui";
import { type Action, isEnabled, perform } from "../actions/action";
import { actions } from "../actions/all";
import { ActionItems } from "../menus";
import { useStore, useView } from "../store/use-store";
import { LanguageSwitch } from "./language-switch";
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

export function Toolbar() {
  const store = useStore();
  const canEdit = useView((view) => view.canEdit);
  const loaded = useView((view) => view.loaded);
  return (
    <div className="flex shrink-0 flex-wrap items-center gap-x-1 gap-y-2 border-b p-2">
      <div className="flex min-w-0 flex-1 basis-28 items-center gap-1.5 has-[select]:basis-80">
        <SearchBox />
        <LanguageSwitch />
      </div>
      <div className="ml-auto flex items-center gap-0.5">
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
          <ActionItems names={["expandAll", "collapseAll", "sortRoots", "keys"]} />
        </Menu>
        {canEdit && (
          <Button
            variant="primary"
            icon={<Plus />}
            disabled={!loaded}
            onClick={() => perform(store, actions.addRoot)}
            className="ml-1.5"
          >
            <span className="max-sm:sr-only">{actions.addRoot.label}</span>
          </Button>
        )}
      </div>
    </div>
  );
}
