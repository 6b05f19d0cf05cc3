import { useSyncExternalStore } from "react";

const never = () => () => {};

/** A fact that only the browser knows, read again after each render. The server, and hydration, see `onServer`. */
export const useFromPage = <T>(read: () => T, onServer: T) =>
  useSyncExternalStore(never, read, () => onServer);
