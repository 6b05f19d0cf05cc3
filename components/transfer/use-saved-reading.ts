import { useMutation, useQuery } from "@tanstack/react-query";
import { tellRefusal, useChange } from "@/components/sync/use-change";
import { createClient } from "@/lib/client";
import type { ReadingOptions } from "@/lib/model/reading-options";

/** The saved reading at this place in the tree's list, and a way to forget it. */
export function useSavedReading(
  slug: string,
  turn: number,
  place: number | undefined,
  onForgotten: () => void,
) {
  const { change } = useChange();
  const tree = createClient().tree(slug);

  // The place holds only for the list as the preview saw it, so the entry is read then and does not follow the tree.
  const { data: entry } = useQuery({
    queryKey: ["import", slug, turn, "saved", place],
    queryFn: async ({ signal }) => (await tree.info({ signal })).readings?.[place ?? -1] ?? null,
    enabled: place !== undefined,
    staleTime: Infinity,
    gcTime: 0,
  });

  // The list is stored whole, so it is read afresh, or a reading that a colleague has just saved would be lost.
  async function remove() {
    const { readings = [], version } = await tree.info();
    const rest = readings.filter(({ titles }) => JSON.stringify(titles) !== JSON.stringify(entry?.titles));
    return change(slug, { type: "configure", readings: rest }, { ifVersion: version });
  }

  const forget = useMutation({
    mutationFn: () => tellRefusal(remove()),
    networkMode: "always",
    onSuccess: (refusal) => !refusal && onForgotten(),
  });

  const saved: ReadingOptions | undefined = entry?.options;
  return { saved, forget };
}
