import { useLayoutEffect, useRef, useState } from "react";
import { asError } from "../source/catalog";
import type { Key } from "../source/source";

/** New values, something to tell the user, or both. */
interface Edited {
  values?: Key[];
  note?: string;
}

interface Outcome {
  note?: string;
  failure?: Error;
  /** The edit that failed, to try again. */
  edit?: Edit;
}

type Edit = (values: readonly Key[]) => Edited | Promise<Edited>;

/**
 * Applies edits in the order of the clicks, each to the result of the one before, even when some of them have to
 * wait for the source.
 */
export function useEdits(values: readonly Key[], commit: (values: Key[]) => void) {
  const latest = useRef({ values, commit });
  useLayoutEffect(() => {
    latest.current = { values, commit };
  });
  const queue = useRef(Promise.resolve());
  const generation = useRef(0);
  useLayoutEffect(
    () => () => {
      generation.current++;
    },
    [],
  );
  const [pending, setPending] = useState(0);
  const [outcome, setOutcome] = useState<Outcome>({});

  async function attempt(edit: Edit): Promise<Edited & Outcome> {
    const before = latest.current.values;
    try {
      const edited = await edit(before);
      // If the host page has set other values meanwhile, the edit is worked out again from those.
      return JSON.stringify(before) === JSON.stringify(latest.current.values) ? edited : await attempt(edit);
    } catch (thrown) {
      return { failure: asError(thrown), edit };
    }
  }

  function run(edit: Edit) {
    const askedIn = generation.current;
    const queued = pending > 0;
    setPending((count) => count + 1);
    queue.current = queue.current
      .then(async () => {
        const { values: after, ...result } = await attempt(edit);
        setPending((count) => count - 1);
        if (askedIn !== generation.current) return;
        // A failure stays on screen with its Retry button, even if edits that were queued behind it succeed.
        setOutcome((before) => (queued && before.failure ? before : result));
        if (!after) return;
        latest.current = { ...latest.current, values: after };
        latest.current.commit(after);
      })
      .catch(reportError);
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
      generation.current++;
      setOutcome({});
    },
  };
}
