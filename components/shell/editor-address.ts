import { useSyncExternalStore } from "react";
import { keep, recall } from "@/components/ui/storage";

const keyOf = (treeId: number) => `address:${treeId}`;
const never = () => () => {};

/** Notes the query string that leads back to where the person is in a tree's editor. */
export const keepEditorAddress = (treeId: number, search: string) =>
  keep("sessionStorage", keyOf(treeId), [search]);

/** That query string, as it is at each render. */
export const useEditorAddress = (treeId: number) =>
  useSyncExternalStore(
    never,
    () => recall<string>("sessionStorage", keyOf(treeId))[0] ?? "",
    () => "",
  );
