"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { useEffect, useState, useSyncExternalStore } from "react";
import { useTree } from "@/components/shell/tree-context";
import { queueOf } from "@/components/sync/tree-queue";
import { withdrawOfferToSkip } from "@/components/sync/undo";
import { createClient } from "@/lib/client";
import type { Category, Page } from "@/lib/model/answers";
import { DetailsPane } from "./details/pane";
import { Dialogs } from "./dialogs/dialogs";
import { localeIn, rememberedState } from "./effects/initial-state";
import { useAddress } from "./effects/use-address";
import { useLive } from "./effects/use-live";
import { useNameGuard } from "./effects/use-name-guard";
import { usePersistedState } from "./effects/use-persisted-state";
import { useSharedClip } from "./effects/use-shared-clip";
import { snapshotOf } from "./lists/snapshot";
import { RowMenu } from "./menus";
import { Announcer } from "./notices/announcer";
import { ConnectionNotice } from "./notices/connection-notice";
import { FailedChanges } from "./notices/failed-changes";
import { Store } from "./store/store";
import { StoreContext, useView } from "./store/use-store";
import { StrandedCell } from "./table/stranded-cell";
import { Table } from "./table/table";
import { PickingBar } from "./toolbar/picking-bar";
import { ResultsBar } from "./toolbar/results-bar";
import { Toolbar, ToolbarRoom } from "./toolbar/toolbar";
import { FirstRows } from "./tree/first-rows";
import { StrandedName } from "./tree/name-input";
import { Tree } from "./tree/tree";
import { TreeStates } from "./tree/tree-states";

const never = () => () => {};

/** The first page of the top level, as the server read it for this page. */
export interface First {
  version: number;
  locale: string;
  roots: Page<Category>;
}

export function Editor({ actorId, first }: { actorId: string; first: First }) {
  const { name, slug, locales } = useTree();
  // The open branches and the unsent changes are kept in the browser's storage, so the server can't render the editor.
  const inBrowser = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  // Only a page that has just been loaded is sure to be fresh. Next shows an old one when the person goes back.
  const [fresh] = useState(inBrowser ? undefined : first);
  return (
    <div className="flex h-full min-h-0 flex-1">
      <h1 className="sr-only">{name}</h1>
      {inBrowser ? (
        <Workspace key={slug} actorId={actorId} first={fresh} />
      ) : (
        <>
          <div className="flex min-w-0 flex-1 flex-col">
            <ToolbarRoom hasLanguages={locales.length > 1} />
            <FirstRows roots={first.roots.data} locale={first.locale} />
          </div>
          <div className="w-80 shrink-0 border-l max-md:hidden lg:w-96 2xl:w-112" />
        </>
      )}
    </div>
  );
}

function useNewStore(actorId: string, first?: First): Store {
  const tree = useTree();
  const queries = useQueryClient();
  const address = useSearchParams();
  const [store] = useState(() => {
    const state = rememberedState(tree, address);
    // The live feed starts at the tree's version, and would miss the changes to rows that are older.
    const initial =
      first && first.version >= tree.version ? snapshotOf(first.locale, first.roots) : undefined;
    return new Store(state, {
      queries,
      api: createClient().tree(tree.slug),
      queue: queueOf(tree, actorId),
      initial,
    });
  });
  useEffect(() => store.start(), [store]);
  useEffect(() => store.set({ tree, locale: localeIn(tree, store.view.locale) }), [store, tree]);
  return store;
}

const Rows = () => (useView((view) => view.layout.isTable) ? <Table /> : <Tree />);

function Workspace({ actorId, first }: { actorId: string; first?: First }) {
  const store = useNewStore(actorId, first);
  useAddress(store);
  const connection = useLive(store);
  usePersistedState(store);
  useNameGuard(store);
  useSharedClip(store);
  useEffect(() => store.queue.subscribe((stored) => stored && withdrawOfferToSkip()), [store]);
  return (
    <StoreContext value={store}>
      <div className="flex min-w-0 flex-1 flex-col">
        <Toolbar />
        <ResultsBar />
        <PickingBar />
        <div className="relative min-h-0 flex-1">
          <Rows />
          <TreeStates />
          <StrandedName />
          <StrandedCell />
        </div>
        <FailedChanges />
        <ConnectionNotice connection={connection} />
      </div>
      <DetailsPane />
      <RowMenu />
      <Dialogs />
      <Announcer />
    </StoreContext>
  );
}
