import { isTemporary } from "@/components/sync/temporary-ids";
import { toast } from "@/components/ui/toast";
import type { Placement } from "@/lib/model/commands";
import { fold } from "@/lib/model/fold";
import { limits } from "@/lib/model/limits";
import { counted } from "@/lib/model/text";
import { type Branch, branchesIn, flattened } from "../model/clip-text";
import { childrenByName, parentAt, UNREAD } from "../model/outline";
import type { Store } from "../store/store";
import { plant, type Planting } from "./changes";

/** Creates the categories that pasted text names. */
export function pasteLines(store: Store, text: string, placement: Placement): void {
  const branches = branchesIn(text);
  if (branches.length === 0) return;
  const lines = flattened(branches);
  if (lines.length > limits.selection) {
    toast(`You can paste at most ${counted(limits.selection, "line")}. Import takes more.`, {
      tone: "error",
    });
    return;
  }
  store.set({ filter: null });
  if (!branches.some(({ inPath }) => inPath)) return plant(store, [{ lines, placement }]);
  const planting = plantingsFor(store, branches, placement).then((plantings) => {
    if (plantings.length > 0) plant(store, plantings);
    else toast("Nothing was added: those categories are there already");
  });
  void store.holdKeys(planting);
}

/** Follows paths through the categories that are there already, and gives what is left to create. */
async function plantingsFor(store: Store, branches: Branch[], placement: Placement): Promise<Planting[]> {
  const parent = parentAt(store.view.outline, placement) ?? null;
  const hasPaths = branches.some(({ inPath }) => inPath);
  if (hasPaths && !isTemporary(parent ?? 0) && store.view.outline.children(parent).includes(UNREAD))
    await store.lists.ask({ spans: new Map([[parent, { from: 0, to: limits.selection }]]) }).done;
  const named = childrenByName(store.view.outline, parent);
  const known = ({ name, inPath }: Branch) => (inPath ? named.get(fold(name))?.[0] : undefined);
  const lines = flattened(branches.filter((branch) => !known(branch)));
  const below = await Promise.all(
    branches.flatMap((branch) => {
      const id = known(branch);
      return id ? plantingsFor(store, branch.children, { lastChildOf: id }) : [];
    }),
  );
  return [...(lines.length > 0 ? [{ lines, placement }] : []), ...below.flat()];
}
