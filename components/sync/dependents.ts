import type { Command } from "@/lib/model/commands";

/** The categories that a command creates or changes. */
function subjectsOf(command: Command): number[] {
  const makers = command.type === "plant" ? command.lines : "draftId" in command ? [command] : [];
  return [
    ...makers.flatMap(({ draftId }) => draftId ?? []),
    ...("id" in command ? [command.id] : []),
    ...(command.type === "updateMany" ? command.edits.flatMap(({ ids }) => ids) : []),
    ...(command.type === "moveItems" ? [...command.from, command.to] : []),
    ...(("ids" in command && command.ids) || []),
  ];
}

/** The categories by which a command says where something goes. */
function placesOf(command: Command): (number | null | undefined)[] {
  if ("into" in command) return [command.into];
  if (command.type === "sort") return [command.parentId];
  if (command.type === "trash") return [command.moveItemsTo];
  return "placement" in command ? Object.values<number | null>(command.placement ?? {}) : [];
}

/** Whether a command acts on everything inside a category, including descendants that it does not name. */
const takesBranches = ({ type }: Command) =>
  ["trash", "merge", "mergeMany", "copy", "sort", "replace"].includes(type);

/**
 * The later changes that could have another effect than the person saw if `failed` were left out. They are those
 * that name a category that `failed` changes and, if it changes the tree's shape, those that act on whole branches.
 * For example, deleting a parent must not also delete the child whose move out of it failed.
 */
export function dependentsOf<Change extends { commands: Command[] }>(
  failed: Change,
  later: readonly Change[],
): Change[] {
  const subjects = new Set<number | null | undefined>();
  let reshaped = false;
  function note({ commands }: Change) {
    for (const id of commands.flatMap(subjectsOf)) subjects.add(id);
    reshaped ||= commands.some(({ type }) => !["update", "updateMany", "replace"].includes(type));
  }
  const depends = (command: Command) =>
    (reshaped && takesBranches(command)) ||
    subjectsOf(command).some((id) => subjects.has(id)) ||
    (reshaped && placesOf(command).some((id) => subjects.has(id)));

  note(failed);
  return later.filter((change) => {
    const dependent = change.commands.some(depends);
    if (dependent) note(change);
    return dependent;
  });
}
