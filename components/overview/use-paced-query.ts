import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useTree } from "@/components/shell/tree-context";

/** After a change, the page rests this many times as long as its last read took, and then reads again. */
const restFactor = 5;
const shortestRest = 300;
const restAfterFailure = 5_000;

/**
 * A query that goes through the whole tree, and follows its changes at a pace that suits its cost. Its key is not under
 * `tree`, where every change would start it again, and a large tree that is being edited would never be read to its end.
 * The previous answer stays while that of a new key loads.
 */
export function usePacedQuery<Answer>(
  key: readonly unknown[],
  read: (signal: AbortSignal) => Promise<Answer>,
  enabled = true,
) {
  const { id, version } = useTree();
  const query = useQuery({
    queryKey: ["overview", id, ...key],
    async queryFn({ signal }) {
      const start = performance.now();
      const answer = await read(signal);
      return { answer, version, took: performance.now() - start };
    },
    enabled,
    placeholderData: keepPreviousData,
    refetchInterval({ state: { data, error } }) {
      if (!data || data.version === version) return false;
      return Math.max(error ? restAfterFailure : shortestRest, data.took * restFactor);
    },
  });
  const { data, error, isPlaceholderData: outdated, isFetching, refetch } = query;
  return { answer: data?.answer, error, outdated, isFetching, retry: () => void refetch() };
}
