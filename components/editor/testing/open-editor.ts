import { QueryClient } from "@tanstack/react-query";
import { onTestFinished, vi } from "vitest";
import { Queue } from "@/components/sync/queue";
import { caller } from "@/lib/api/testing/caller";
import { ApiError, createClient } from "@/lib/client";
import { expandAll } from "../actions/folding";
import { rememberedState } from "../effects/initial-state";
import { Store } from "../store/store";
import { drawn } from "./known";

/** An editor without its screen, on the real API. `network` stands between them, and can hold any answer back. */
export async function openEditor(db, slug, { expand = true } = {}) {
  const { fetch, key, server } = await caller(db, "editor");
  const network = { reads: [], delay: async (_url, _init) => {} };
  const slowFetch = async (url, init) => {
    if (!init.method) network.reads.push(new URL(url).searchParams);
    const response = await fetch(url, init);
    await network.delay(url, init);
    return response;
  };
  const api = createClient({ server, key, fetch: slowFetch }).tree(slug);
  const queue = new Queue({
    deliver: ({ commands, requestId }) =>
      api.batch(commands, { idempotencyKey: requestId }).then(
        (data) => ({ ok: true, data }),
        (error) => {
          if (!(error instanceof ApiError) || error.problem.status >= 500) throw error;
          return { ok: false, error: { code: error.problem.code, message: error.message } };
        },
      ),
    keep() {},
    report() {},
  });
  const state = rememberedState(await api.info(), new URLSearchParams());
  const store = new Store(state, { queries: new QueryClient(), api, queue });
  onTestFinished(store.start());

  const settled = async () => {
    await vi.waitUntil(() => !store.view.saving, { interval: 5, timeout: 20_000 });
    await store.lists.ask({ spans: new Map() }).done;
  };
  await settled();
  if (expand) await expandAll(store, [null]);
  network.reads.length = 0;

  /** Every different screen so far, with all branches open. */
  const screens = [drawn(store.view.outline)];
  store.subscribe(() => {
    const screen = drawn(store.view.outline);
    if (screen !== screens.at(-1)) screens.push(screen);
  });
  return { store, network, screens, settled };
}
