import { useMediaQuery } from "@base-ui/react/unstable-use-media-query";

export const indent = 20;

/** Where a row's chevron starts. */
export const inset = (depth: number) => 8 + depth * indent;

export const nameStart = (depth: number) => inset(depth) + indent + 2;

export const useRowHeight = () => (useMediaQuery("(pointer: coarse)", { noSsr: true }) ? 40 : 32);

/** How many ancestors may be pinned over the list. */
export const mostPinned = (list: HTMLElement, rowHeight: number) =>
  Math.min(5, Math.floor(list.clientHeight / rowHeight / 4));
