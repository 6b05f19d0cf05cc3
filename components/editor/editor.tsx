"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { useEffect, useState, useSyncExternalStore } from "react";
import { useTree } from "@/components/shell/tree-context";
import { queueOf } from "@/components/sync/tree-queue";
import { withdrawOfferToSkip } from "@/components/sync/undo";
import { Loading } from "@/components/ui";
import { createClient } from "@/lib/client";
import { DetailsPane } from "./details/pane";
import { Dialogs } from "./dialogs/dialogs";
import { useLive } from "./effects/use-live";
import { useNameGuard } from "./effects/use-name-guard";
import { localeIn, rememberedState, usePersistedState } from "./effects/use-persisted-state";
import { useSharedClip } from "./effects/use-shared-clip";
import { RowMenu } from "./menus";
import { Announcer } from "./notices/announcer";
import { ConnectionNotice } from "./notices/connection-notice";
import { FailedChanges } from "./notices/failed-changes";
import { Store } from "./store/store";
import { StoreContext } from "./store/use-store";
import { ResultsBar } from "./toolbar/search-box";
import { Toolbar } from "./toolbar/toolbar";
import { StrandedName } from "./tree/name-input";
import { Tree } from "./tree/tree";
import { TreeStates } from "./tree/tree-states";

const never = () => () => {};

export function Editor({ actorId }: { actorId: string }) {
  const { name, slug } = useTree();
  // The open branches and the unsent changes are kept in the browser's storage, so the server can't render the rows.
  const inBrowser = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  return (
    <div className="flex h-full min-h-0 flex-1">
      <h1 className="sr-only">{name}</h1>
      {inBrowser ? (
        <Workspace key={slug} actorId={actorId} />
      ) : (
        <div className="mt-12 flex-1 border-t px-7.5">
          <Loading label="Loading the categories" rows={6} />
        </div>
      )}
    </div>
  );
}

function useNewStore(actorId: string): Store {
  const tree = useTree();
  const queries = useQueryClient();
  const address = useSearchParams();
  const [store] = useState(() => {
    const state = rememberedState(tree, address);
    return new Store(state, { queries, api: createClient().tree(tree.slug), queue: queueOf(tree, actorId) });
  });
  useEffect(() => store.start(), [store]);
  useEffect(() => store.set({ tree, locale: localeIn(tree, store.view.locale) }), [store, tree]);
  return store;
}

function Workspace({ actorId }: { actorId: string }) {
  const store = useNewStore(actorId);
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
        <div className="relative min-h-0 flex-1">
          <Tree />
          <TreeStates />
          <StrandedName />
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
