import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect } from "react";
import { keep, recall } from "@/components/ui/storage";

/** What a person has chosen for one check. */
export interface Choice {
  id: string;
  threshold?: number;
  /** The whole check is dismissed. */
  off?: boolean;
  /** The keys of its dismissed entries. */
  dismissed?: string[];
}

/**
 * The thresholds and dismissals that this browser remembers for a tree. They are undefined on the server and while the
 * page hydrates. The query holds them, so that they last for the visit even where storage is switched off.
 */
export function useChoices(treeId: number) {
  const queries = useQueryClient();
  const name = `findings:${treeId}`;
  const { data, refetch } = useQuery({
    queryKey: [name],
    queryFn: () => recall<Choice>("localStorage", name),
    staleTime: Infinity,
    gcTime: 0,
  });

  // Without this, one tab would overwrite what was chosen in another.
  useEffect(() => {
    const stopped = new AbortController();
    addEventListener("storage", ({ key }) => key?.endsWith(name) && void refetch(), stopped);
    return () => stopped.abort();
  }, [name, refetch]);

  if (!data) return undefined;
  return {
    choiceOf: (id: string): Choice => data.find((choice) => choice.id === id) ?? { id },
    choose: (id: string, changes: Omit<Choice, "id">) => {
      const before = queries.getQueryData<Choice[]>([name]) ?? [];
      const choice = { ...before.find((each) => each.id === id), ...changes, id };
      const all = [...before.filter((each) => each.id !== id), choice];
      queries.setQueryData([name], all);
      keep("localStorage", name, all);
    },
  };
}
