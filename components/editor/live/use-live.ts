import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import { presentSlug } from "../queue/tree-queue";
import type { Store } from "../store/store";
import { follow } from "./stream";

export type Connection = "connected" | "lost" | "gone";

/** Brings in what others change, and tells whether the server can be heard. */
export function useLive(store: Store): Connection {
  const [connection, setConnection] = useState<Connection>("connected");
  const router = useRouter();

  useEffect(() => {
    const { id, slug, version } = store.view.tree;
    let wasConnected = true;
    let follows = true;
    const moveTo = (to: string) => router.replace(`/trees/${to}${location.search}`);
    const stop = follow(slug, version, {
      changed(change) {
        store.learn(change);
        // It was stored, though its answer got lost.
        if (change.requestId && change.requestId === store.queue.unsent[0]?.requestId) store.queue.retry();
      },
      reset: () => store.forget(),
      connected(is) {
        // A stream that can't be opened gives no reason, and one reason is an address that has changed.
        if (!is)
          presentSlug(id).then(
            (to) => to && to !== slug && follows && moveTo(to),
            () => undefined,
          );
        setConnection(is ? "connected" : "lost");
        if (is && !wasConnected) store.retry();
        wasConnected = is;
      },
      left(to) {
        if (to) moveTo(to);
        else setConnection("gone");
      },
    });
    return () => {
      follows = false;
      stop();
    };
  }, [store, router]);

  return connection;
}
