"use client";

import { keepPreviousData, type QueryKey, useInfiniteQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Page } from "@/lib/model/answers";
import { Notice } from "./badge";
import { Button } from "./button";
import { explain, Failed } from "./failed";
import { Loading } from "./states";

/** A list that is read a page at a time. With `steady`, the old rows stay while those of a new key load. */
export function usePages<Row>(
  queryKey: QueryKey,
  read: (options: { cursor?: string; signal: AbortSignal }) => Promise<Page<Row>>,
  { steady = false } = {},
) {
  return useInfiniteQuery({
    queryKey,
    queryFn: ({ pageParam, signal }) => read({ cursor: pageParam, signal }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next,
    select: ({ pages }) => pages.flatMap((page) => page.data),
    placeholderData: steady ? keepPreviousData : undefined,
  });
}

interface Props<Row> {
  pages: ReturnType<typeof usePages<Row>>;
  /** What the list is called in the loading and error messages, such as "the history". */
  what: string;
  empty: ReactNode;
  /** For a list that is a small part of its screen. */
  compact?: boolean;
  children: (rows: Row[]) => ReactNode;
}

/** Draws a list from `usePages` in each of its states. Rows that were read stay in sight when a later read fails. */
export function Paged<Row>({ pages, what, empty, compact, children }: Props<Row>) {
  if (pages.isPending) return <Loading label={`Loading ${what}`} rows={compact ? 2 : 5} />;
  if (!pages.data && !compact) {
    return <Failed title={`Couldn't load ${what}`} error={pages.error} onRetry={pages.refetch} />;
  }
  const retry = (
    <Button size="sm" busy={pages.isFetching} onClick={() => void pages.refetch()}>
      Try again
    </Button>
  );
  return (
    <>
      {pages.data && (pages.data.length > 0 ? children(pages.data) : empty)}
      {pages.isError && (
        <Notice action={retry}>
          Couldn’t load {what}. {!compact && explain(pages.error)}
        </Notice>
      )}
      {pages.hasNextPage && (
        <Button
          size={compact ? "sm" : "md"}
          className="self-center"
          busy={pages.isFetchingNextPage}
          onClick={() => void pages.fetchNextPage()}
        >
          Show more
        </Button>
      )}
    </>
  );
}
