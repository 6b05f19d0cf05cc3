import type { Change } from "@/lib/client/types";

/** An undo or redo carries the sentence of its original. */
export function sentenceOf({ direction, summary }: Change): string {
  return direction === "do" ? summary : `${direction === "undo" ? "Undid" : "Redid"} “${summary}”`;
}
