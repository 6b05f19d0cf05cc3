import { ClipboardPaste, Move } from "lucide-react";
import { Fragment, useMemo } from "react";
import { Menu, MenuItem, MenuSeparator, Submenu } from "@/components/ui";
import { type Action, isEnabled, isOffered, perform } from "./actions/action";
import { type ActionName, actions } from "./actions/all";
import { useStore, useView } from "./store/use-store";

function ActionItem({ name }: { name: ActionName }) {
  const store = useStore();
  const action: Action = actions[name];
  const offered = useView((view) => isOffered(action, view));
  const enabled = useView((view) => isEnabled(action, view));
  if (!offered) return null;
  return (
    <MenuItem
      icon={action.icon && <action.icon />}
      shortcut={action.keys?.[0]}
      danger={name === "delete"}
      disabled={!enabled}
      onClick={() => {
        store.set({ menu: null, focusOn: { part: "tree" } });
        perform(store, action);
      }}
    >
      {action.label}
    </MenuItem>
  );
}

export const ActionItems = ({ names }: { names: ActionName[] }) =>
  names.map((name) => <ActionItem key={name} name={name} />);

const editorSections = [
  <ActionItems key="add" names={["addChild", "addSibling", "rename"]} />,
  <Fragment key="move">
    <ActionItem name="moveTo" />
    <Submenu label="Move" icon={<Move />}>
      <ActionItems names={["moveToTop", "moveUp", "moveDown", "moveToBottom", "moveIn", "moveOut"]} />
    </Submenu>
    <ActionItems names={["wrap", "merge", "sortChildren"]} />
  </Fragment>,
  <Fragment key="clipboard">
    <ActionItems names={["cut", "copy"]} />
    <Submenu label="Paste" icon={<ClipboardPaste />}>
      <ActionItems names={["paste", "pasteBefore", "pasteAfter"]} />
    </Submenu>
    <ActionItem name="duplicate" />
  </Fragment>,
  <ActionItems key="fold" names={["expandBranch", "collapseBranch"]} />,
  <ActionItem key="delete" name="delete" />,
];

const viewerSections = [<ActionItems key="all" names={["copy", "expandBranch", "collapseBranch"]} />];

export function RowMenu() {
  const store = useStore();
  const at = useView((view) => view.menu);
  const canEdit = useView((view) => view.canEdit);
  const anchor = useMemo(() => at && { getBoundingClientRect: () => new DOMRect(at.x, at.y) }, [at]);
  if (!anchor) return null;
  return (
    <Menu
      open
      aria-label="Actions"
      anchor={anchor}
      align="start"
      finalFocus={false}
      onOpenChange={(open) => open || store.set({ menu: null, focusOn: { part: "tree" } })}
    >
      {(canEdit ? editorSections : viewerSections).map((section, index) => (
        <Fragment key={section.key}>
          {index > 0 && <MenuSeparator />}
          {section}
        </Fragment>
      ))}
    </Menu>
  );
}
