import type { Command } from "@/lib/model/commands";

// Starts at a random number, so that ids in changes kept from before a reload are not given out again.
let lastId = -Math.floor(Math.random() * 1e9);

/** An id for a new category, until the server has given it a real one. */
export const newTemporaryId = () => --lastId;

export const isTemporary = (id: number) => id < 0;

export const createsCategories = (command: Command) => command.type === "plant" || "draftId" in command;

/** A command that the server has stored, with the real ids of what it created in place of the temporary ones. */
export function withCreatedIds(command: Command, realIds: Record<string, number>): Command {
  const made = <Maker extends { draftId?: number }>(maker: Maker) => ({
    ...maker,
    draftId: realIds[maker.draftId ?? 0],
  });
  if (command.type === "plant") return { ...command, lines: command.lines.map(made) };
  return command.type === "create" || command.type === "wrap" ? made(command) : command;
}
