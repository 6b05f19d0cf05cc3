import { useMediaQuery } from "@base-ui/react/unstable-use-media-query";
import { ClipboardPaste, Move, TextCursorInput } from "lucide-react";
import { Fragment, useMemo } from "react";
import { Menu, MenuItem, MenuSeparator, Submenu } from "@/components/ui";
import { type Action, isEnabled, isOffered, perform } from "./actions/action";
import { type ActionName, actions, shortcutOf } from "./actions/all";
import { useStore, useView } from "./store/use-store";

function ActionItem({ name }: { name: ActionName }) {
  const store = useStore();
  const action: Action = actions[name];
  const offered = useView((view) => isOffered(action, view));
  const enabled = useView((view) => isEnabled(action, view));
  const shortcut = useView((view) => shortcutOf(action, view));
  if (!offered) return null;
  return (
    <MenuItem
      icon={action.icon && <action.icon />}
      shortcut={shortcut}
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

/** Offers Hide, Show or, for a selection of both kinds, both. */
function VisibilityItems() {
  const canHide = useView((view) => isEnabled(actions.hide, view));
  const canShow = useView((view) => isEnabled(actions.show, view));
  return (
    <ActionItems names={[...(canHide ? (["hide"] as const) : []), ...(canShow ? (["show"] as const) : [])]} />
  );
}

function PickItem() {
  const isTouch = useMediaQuery("(pointer: coarse), (max-width: 48rem)", { noSsr: true });
  return useView((view) => isTouch && !view.picking) && <ActionItem name="pick" />;
}

const editorSections = [
  <Fragment key="add">
    <PickItem />
    <ActionItems names={["addChild", "addSibling", "rename"]} />
  </Fragment>,
  <Fragment key="values">
    <VisibilityItems />
    <Submenu label="Change" icon={<TextCursorInput />}>
      <ActionItems names={["setField", "replaceInBranch", "moveItems"]} />
    </Submenu>
  </Fragment>,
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
      collisionAvoidance={{ side: "shift", align: "shift" }}
      onOpenChange={(open) => open || store.set({ menu: null, focusOn: { part: "tree" } })}
    >
      {(canEdit ? editorSections : viewerSections).map((section, index) => (
        <Fragment key={section.key}>
          {index > 0 && <MenuSeparator />}
          {section}
        </Fragment>
      ))}
      {canEdit && (
        // On a short screen the menu scrolls, and this stays in sight.
        <div className="sticky -bottom-1 -mx-1 mt-1 -mb-1 border-t bg-raised p-1">
          <ActionItem name="delete" />
        </div>
      )}
    </Menu>
  );
}
