import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useRef, useState } from "react";
import { ApiError, createClient } from "@/lib/client";
import type { Choice, ImportEvent, Progress, Reading } from "@/lib/model/import-report";
import type { ImportOptions } from "@/lib/model/transfer-options";

/** Previews a file whenever its options change, and applies exactly what was previewed. */
export function useImport(slug: string, file: File, turn: number, options: ImportOptions) {
  const queries = useQueryClient();
  const tree = createClient().tree(slug);
  const [progress, setProgress] = useState<Progress>();
  const [reading, setReading] = useState<Reading>();
  // The reading stays on screen until the next one comes, but its choices explain only its own refusal.
  const [choices, setChoices] = useState<Choice[]>();
  const running = useRef<AbortController>(undefined);
  function onEvent(event: ImportEvent) {
    if ("progress" in event) setProgress(event.progress);
    else {
      setReading(event.reading);
      setChoices(event.reading.choices);
    }
  }
  const call = { ...options, filename: file.name || undefined, onEvent };
  const refresh = () =>
    Promise.all([["tree", slug], ["items"]].map((queryKey) => queries.invalidateQueries({ queryKey })));

  // This key is not under the tree's query key, or each change to the tree would upload the file again.
  const queryKey = ["import", slug, turn, options];
  const preview = useQuery({
    queryKey,
    queryFn({ signal }) {
      setProgress(undefined);
      setChoices(undefined);
      return tree.importFile(file, { ...call, dryRun: true, preview: true, signal });
    },
    staleTime: Infinity,
    gcTime: 0,
    retry: false,
    networkMode: "always",
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
  });

  const apply = useMutation({
    mutationFn({ saveReading }: Pick<ImportOptions, "saveReading">) {
      setProgress(undefined);
      running.current = new AbortController();
      const guards = { ifVersion: preview.data?.version, signal: running.current.signal };
      // A retry after a lost connection has the same idempotency key, so it gets the first attempt's answer.
      return tree.importFile(file, {
        ...call,
        ...guards,
        saveReading,
        idempotencyKey: `import-${turn}-${preview.dataUpdatedAt}${saveReading ? "-saving" : ""}`,
      });
    },
    networkMode: "always",
    onError(error) {
      // A cancel may have come too late to stop the import, and only a new preview can show whether it did.
      if (isStale(error) || error.name === "AbortError") void preview.refetch();
    },
    onSettled: () => void refresh(),
  });

  const undo = useMutation({
    mutationFn: (version: number) => tree.batch([{ type: "undo", version }]),
    onSettled: () => void refresh(),
  });

  function cancel() {
    running.current?.abort();
    void queries.cancelQueries({ queryKey });
  }
  return { preview, apply, undo, cancel, progress, reading, choices };
}

export const isStale = (error: unknown) => error instanceof ApiError && error.problem.code === "stale";
