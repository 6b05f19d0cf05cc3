import { useMediaQuery } from "@base-ui/react/unstable-use-media-query";

export const indent = 20;

/** Where a row's chevron starts. */
export const inset = (depth: number) => 8 + depth * indent;

export const nameStart = (depth: number) => inset(depth) + indent + 2;

export const useRowHeight = () => (useMediaQuery("(pointer: coarse)", { noSsr: true }) ? 40 : 32);
