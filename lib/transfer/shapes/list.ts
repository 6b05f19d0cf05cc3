import { listRows } from "./references";
import type { Shape } from "./shape";

/** Rows with no hierarchy, such as codes with new slugs. They update what they match, and move nothing. */
export const list: Shape = {
  uses: [],
  fits: () => true,
  read: (source) => ({ entries: listRows(source), placed: false }),
};
