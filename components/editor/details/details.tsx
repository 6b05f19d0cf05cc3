"use client";

import { EyeOff, Layers, MousePointerClick } from "lucide-react";
import { Fragment, useDeferredValue, useState } from "react";
import { Badge, Button, EmptyState, Kbd, Loading, useSettled } from "@/components/ui";
import { Breadcrumbs } from "@/components/widgets";
import type { Category } from "@/lib/model/answers";
import { languageName } from "@/lib/model/language-name";
import { counted } from "@/lib/model/text";
import { type Action, isEnabled } from "../actions/action";
import { type ActionName, actions } from "../actions/all";
import { useView } from "../store/use-store";
import { useTypedTextPane } from "../store/use-typed-texts";
import { Content } from "./content";
import { type Editor, useEditor } from "./context";
import { CategoryItems } from "./items";
import { CategoryHistory } from "./related";
import { Unsaved } from "./unsaved";

export function Details() {
  const { current, selection, outOfSight, switchingLanguage } = useEditor();
  useTypedTextPane();
  const many = selection.length > 1;
  return (
    <div className="relative flex min-h-0 flex-1 scroll-pt-20 flex-col overflow-y-auto">
      <Unsaved shownId={many ? undefined : current?.category.id} />
      {many ? (
        <Many />
      ) : !current ? (
        outOfSight ? (
          <OutOfSight count={outOfSight} />
        ) : (
          <None />
        )
      ) : switchingLanguage ? (
        <div className="px-4">
          <Loading />
        </div>
      ) : (
        <One {...current} />
      )}
    </div>
  );
}

function One({ category, ancestors }: NonNullable<Editor["current"]>) {
  const { tree, locale, reveal } = useEditor();
  return (
    <>
      <div className="sticky top-0 z-10 flex min-h-12.25 shrink-0 items-center gap-2 border-b bg-surface py-1.5 pr-4 pl-3.5">
        <h2 className="sr-only">{category.name}</h2>
        <Breadcrumbs
          className="flex-1"
          trail={[...ancestors, category]}
          maxItems={4}
          onNavigate={({ id }) => reveal(id)}
        />
        {locale !== tree.locales[0] && <Badge>{languageName(locale)}</Badge>}
      </div>
      <Content category={category} ancestors={ancestors} />
      <Related category={category} />
    </>
  );
}

/**
 * Items and history are read only once the selection has rested on a stored category, so that moving through the tree
 * with the arrow keys sends no requests for them. They also wait for a change that is being saved, which may alter them.
 */
function Related({ category }: { category: Category }) {
  const settled = useSettled(category.id) === category.id && category.id > 0;
  const saving = useDeferredValue(useView((view) => view.saving && !view.trouble));
  const [shownFor, setShownFor] = useState<number>();
  if (settled && !saving && shownFor !== category.id) setShownFor(category.id);
  return settled && shownFor === category.id ? (
    <Fragment key={category.id}>
      <CategoryItems category={category} />
      <CategoryHistory category={category} />
    </Fragment>
  ) : (
    <div className="border-t px-4">
      <Loading rows={3} />
    </div>
  );
}

function BulkButton({ name }: { name: ActionName }) {
  const { run } = useEditor();
  const action: Action = actions[name];
  const enabled = useView((view) => isEnabled(action, view));
  return (
    <Button
      icon={action.icon && <action.icon />}
      disabled={!enabled}
      className="justify-start!"
      onClick={() => run(name)}
    >
      {action.label}
    </Button>
  );
}

const bulkActions = (
  <div className="grid grid-cols-2 gap-2">
    {(["hide", "show", "setField", "moveItems", "moveTo", "merge", "duplicate", "delete"] as const).map(
      (name) => (
        <BulkButton key={name} name={name} />
      ),
    )}
  </div>
);

function Many() {
  const { selection, outOfSight, canEdit } = useEditor();
  return (
    <EmptyState
      icon={<Layers />}
      title={`${counted(selection.length, "category", "categories")} selected`}
      action={canEdit && bulkActions}
    >
      {canEdit ? "Whatever you do to them is one change, with one undo." : "Select one to see its details."}
      {canEdit &&
        outOfSight > 0 &&
        ` It leaves out ${outOfSight.toLocaleString("en")} more that ${outOfSight === 1 ? "is" : "are"} out of sight.`}
    </EmptyState>
  );
}

const OutOfSight = ({ count }: { count: number }) => (
  <EmptyState
    icon={<EyeOff />}
    title={`${counted(count, "selected category is", "selected categories are")} out of sight`}
  >
    The search or a closed branch hides them, so no action takes them.
  </EmptyState>
);

const None = () => (
  <EmptyState icon={<MousePointerClick />} title="Nothing selected">
    Select a category to see its details, items and history. <Kbd>?</Kbd> lists the keys.
  </EmptyState>
);
