"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { useEffect, useState, useSyncExternalStore } from "react";
import { useTree } from "@/components/shell/tree-context";
import { Loading } from "@/components/ui";
import { createClient } from "@/lib/client";
import { RowMenu } from "./actions/menus";
import { useSharedClip } from "./clipboard/use-shared-clip";
import { DetailsPane } from "./details-pane";
import { Dialogs } from "./dialogs/dialogs";
import { withdrawOfferToSkip } from "./history/take-back";
import { Announcer } from "./keyboard/announcer";
import { ConnectionNotice } from "./live/connection-notice";
import { useLive } from "./live/use-live";
import { StrandedName } from "./naming/name-input";
import { useNameGuard } from "./naming/use-name-guard";
import { FailedChanges } from "./queue/failed-changes";
import { queueOf } from "./queue/tree-queue";
import { Tree } from "./rows/tree";
import { TreeStates } from "./rows/tree-states";
import { ResultsBar } from "./search/search-box";
import { Store } from "./store/store";
import { localeIn, rememberedState, useMemory } from "./store/use-memory";
import { StoreContext } from "./store/use-store";
import { Toolbar } from "./toolbar/toolbar";

const never = () => () => {};

export function Editor({ actorId }: { actorId: string }) {
  const { name, slug } = useTree();
  // What is open and what is unsent are in the browser's storage, so the server can't draw the rows.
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
  useMemory(store);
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
