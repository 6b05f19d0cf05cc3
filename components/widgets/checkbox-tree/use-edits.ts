import { useLayoutEffect, useRef, useState } from "react";
import { asError } from "../source/catalog";
import type { Key } from "../source/source";

/** New values, something to tell the user, or both. */
export interface Edited {
  values?: Key[];
  note?: string;
}

export type Edit = (values: readonly Key[]) => Edited | Promise<Edited>;

/** Applies edits in the order of the clicks, each to the result of the one before, though some wait for the source. */
export function useEdits(values: readonly Key[], commit: (values: Key[]) => void) {
  const latest = useRef({ values, commit });
  useLayoutEffect(() => {
    latest.current = { values, commit };
  });
  const queue = useRef(Promise.resolve());
  const era = useRef(0);
  const [pending, setPending] = useState(0);
  const [outcome, setOutcome] = useState<{ note?: string; failure?: Error; edit?: Edit }>({});

  async function apply(edit: Edit, askedIn: number): Promise<void> {
    const before = latest.current.values;
    const { values: after, note } = await edit(before);
    if (askedIn !== era.current) return;
    // The host set other values meanwhile.
    if (JSON.stringify(before) !== JSON.stringify(latest.current.values)) return apply(edit, askedIn);
    setOutcome({ note });
    if (!after) return;
    latest.current = { ...latest.current, values: after };
    latest.current.commit(after);
  }

  function run(edit: Edit) {
    const askedIn = era.current;
    setPending((count) => count + 1);
    queue.current = queue.current
      .then(() => apply(edit, askedIn))
      .catch((thrown: unknown) => setOutcome({ failure: asError(thrown), edit }))
      .then(() => setPending((count) => count - 1));
  }

  return {
    run,
    pending: pending > 0,
    note: outcome.note,
    failure: outcome.failure,
    retry() {
      setOutcome({});
      if (outcome.edit) run(outcome.edit);
    },
    /** Drops the edits that are still waiting. */
    abandon() {
      era.current++;
      setOutcome({});
    },
  };
}
