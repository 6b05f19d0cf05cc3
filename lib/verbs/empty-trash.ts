import { measure } from "@/lib/categories/branches";
import { undoneCreations } from "@/lib/categories/undone";
import type { OpenChange } from "@/lib/changes/open-change";
import { categoryCount } from "@/lib/changes/sentences";
import { erase } from "@/lib/history/erase";
import { sweepImages } from "@/lib/images/sweep";
import type { CommandOf } from "@/lib/model/commands";
import { counted } from "@/lib/model/text";
import { findTrashed } from "./restore";

/** The sentence that this verb returns names no category, because the log would then keep a name that was erased. */
export async function emptyTrash(
  change: OpenChange,
  { ids, undone = !ids }: CommandOf<"emptyTrash">,
): Promise<string> {
  const entries = await findTrashed(change, ids ?? (await change.nodes("trash").roots().ids()));
  const retired = undone ? await undoneCreations(change) : [];
  const [trashed, takenBack] = [(await measure(change, entries)).size, (await measure(change, retired)).size];
  await erase(change, [...entries, ...retired]);
  await sweepImages(change);

  if (!undone) return `Erased ${categoryCount(trashed)} from the trash`;
  const erased = [
    trashed > 0 && categoryCount(trashed),
    takenBack > 0 && counted(takenBack, "undone category", "undone categories"),
  ];
  return `Emptied the trash, erasing ${erased.filter(Boolean).join(" and ")}`;
}
