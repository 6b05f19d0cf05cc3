import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import { follow } from "@/components/sync/stream";
import type { Store } from "../store/store";

export type Connection = "connected" | "lost" | "gone";

/** Passes the live feed of changes to the store, and returns the state of the connection. */
export function useLive(store: Store): Connection {
  const [connection, setConnection] = useState<Connection>("connected");
  const router = useRouter();

  useEffect(() => {
    let wasConnected = true;
    return follow(store.view.tree, {
      changed(change) {
        store.readChange(change);
        // The feed shows that the first unsent change was stored, though its answer got lost. Sending it again
        // fetches that answer.
        if (change.requestId && change.requestId === store.queue.unsent[0]?.requestId) store.queue.retry();
      },
      reset: () => store.readAllAgain(),
      connected(is) {
        setConnection(is ? "connected" : "lost");
        if (is && !wasConnected) store.retry();
        wasConnected = is;
      },
      left(to) {
        if (to) router.replace(`/trees/${to}${location.search}`);
        else setConnection("gone");
      },
    });
  }, [store, router]);

  return connection;
}
