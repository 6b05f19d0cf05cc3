import { useSearchParams } from "next/navigation";
import { useState } from "react";

/** An empty text stands for "any". */
export interface HistoryFilter {
  actor: string;
  kind: string;
}

/** The filter lives in the address, so that a list can be linked to and survives a reload. */
export function useHistoryFilter() {
  const params = useSearchParams();
  const reported = String(params);
  // Next reports a new URL in a transition, which can be delayed. What was written counts until then.
  const [state, setState] = useState<{ reported: string; written?: HistoryFilter }>({ reported });
  if (state.reported !== reported) setState({ reported });
  const filter = state.written ?? { actor: params.get("actor") ?? "", kind: params.get("kind") ?? "" };

  function update(values: Partial<HistoryFilter>) {
    const written = { ...filter, ...values };
    setState({ reported, written });
    const search = new URLSearchParams(Object.entries(written).filter(([, value]) => value));
    history.replaceState(
      null,
      "",
      search.size ? `?${String(search).replaceAll("%3A", ":")}` : location.pathname,
    );
  }
  return { filter, update };
}
