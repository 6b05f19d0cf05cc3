import { useQuery } from "@tanstack/react-query";
import { Button, Select } from "@/components/ui";
import { createClient } from "@/lib/client";
import type { HistoryFilter } from "./address";
import { groupNamed, groupOf, inMenuOrder } from "./kinds";

interface Props {
  slug: string;
  filter: HistoryFilter;
  onChange: (values: Partial<HistoryFilter>) => void;
}

/** Offers the people and kinds that this tree's history has, and whatever the address asks for. */
export function Filters({ slug, filter, onChange }: Props) {
  const { data, isError, isFetching, refetch } = useQuery({
    queryKey: ["tree", slug, "change facets"],
    queryFn: ({ signal }) => createClient().tree(slug).changeFacets({ signal }),
  });
  const { actors = [], kinds = [] } = data ?? {};
  const chosen = filter.kind ? [groupNamed(filter.kind)] : [];
  return (
    <div role="search" aria-label="Filter the history" className="flex flex-wrap items-center gap-2">
      <Select
        aria-label="Person"
        className="basis-40 max-sm:grow sm:basis-48"
        value={filter.actor}
        onChange={({ target }) => onChange({ actor: target.value })}
      >
        <option value="">Anyone</option>
        {actors.map(({ id, name }) => (
          <option key={id} value={id}>
            {id.startsWith("key:") ? `${name} (API key)` : name}
          </option>
        ))}
        {filter.actor && !actors.some(({ id }) => id === filter.actor) && (
          <option value={filter.actor}>{data ? "Someone with no changes" : "One person"}</option>
        )}
      </Select>
      <Select
        aria-label="Kind"
        className="basis-40 max-sm:grow sm:basis-48"
        value={chosen[0]?.kinds[0] ?? ""}
        onChange={({ target }) => onChange({ kind: target.value })}
      >
        <option value="">All kinds</option>
        {inMenuOrder([...kinds.map(groupOf), ...chosen]).map(({ label, kinds: [first] }) => (
          <option key={first} value={first}>
            {label}
          </option>
        ))}
      </Select>
      {isError && !data && (
        <Button variant="ghost" busy={isFetching} onClick={() => void refetch()}>
          Reload the filters
        </Button>
      )}
    </div>
  );
}
