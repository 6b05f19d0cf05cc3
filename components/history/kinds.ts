import {
  ArchiveRestore,
  ArrowDownAZ,
  Copy,
  CornerDownRight,
  Eraser,
  FileUp,
  Layers,
  Link2,
  type LucideIcon,
  Merge,
  Pencil,
  Plus,
  Redo2,
  Settings2,
  Trash2,
  Undo2,
  Wrench,
} from "lucide-react";
import type { Change } from "@/lib/model/answers";

/** Kinds of change that people know by one word. The first of `kinds` stands for the group in the page's address. */
export interface KindGroup {
  label: string;
  icon: LucideIcon;
  kinds: [string, ...string[]];
}

const groups: KindGroup[] = [
  { label: "Added", icon: Plus, kinds: ["create", "plant", "wrap"] },
  { label: "Edited", icon: Pencil, kinds: ["update", "updateMany", "replace"] },
  { label: "Moved", icon: CornerDownRight, kinds: ["move"] },
  { label: "Sorted", icon: ArrowDownAZ, kinds: ["sort"] },
  { label: "Copied", icon: Copy, kinds: ["copy"] },
  { label: "Merged", icon: Merge, kinds: ["merge", "mergeMany"] },
  { label: "Deleted", icon: Trash2, kinds: ["trash"] },
  { label: "Restored", icon: ArchiveRestore, kinds: ["restore"] },
  { label: "Erased", icon: Trash2, kinds: ["emptyTrash"] },
  { label: "Items", icon: Link2, kinds: ["link", "moveItems"] },
  { label: "Imported", icon: FileUp, kinds: ["import"] },
  { label: "Batch of changes", icon: Layers, kinds: ["batch"] },
  { label: "Settings", icon: Settings2, kinds: ["configure"] },
  { label: "Undo", icon: Undo2, kinds: ["undo"] },
  { label: "Redo", icon: Redo2, kinds: ["redo"] },
  { label: "Pruned", icon: Eraser, kinds: ["pruneHistory"] },
  { label: "Repaired", icon: Wrench, kinds: ["repair"] },
];

/** A kind that no group has is a group of its own, so that `splitBranch` shows as "Split branch". */
export function groupNamed(kind: string): KindGroup {
  const words = kind.replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
  const label = words.charAt(0).toUpperCase() + words.slice(1);
  return groups.find(({ kinds }) => kinds.includes(kind)) ?? { label, icon: Layers, kinds: [kind] };
}

/** An undo is stored with the kind of the change that it took back, but the undoing of "Added" added nothing. */
export const groupOf = ({ kind, direction }: Pick<Change, "kind" | "direction">) =>
  groupNamed(direction === "do" ? kind : direction);

/** The filter of the API that finds a group's changes. */
export function filterFor({ kinds }: KindGroup): { kind?: string[]; direction: Change["direction"] } {
  const [first] = kinds;
  return first === "undo" || first === "redo" ? { direction: first } : { kind: kinds, direction: "do" };
}

/** These groups, once each, in a fixed order with the unknown ones last. */
export function inMenuOrder(some: KindGroup[]): KindGroup[] {
  const byKind = new Map(some.map((group) => [group.kinds[0], group]));
  const unknown = [...byKind.values()].filter((group) => !groups.includes(group));
  return [...groups.filter(({ kinds }) => byKind.has(kinds[0])), ...unknown];
}
