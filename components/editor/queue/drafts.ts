import type { Command } from "@/lib/changes/commands";

// Starts anywhere, so that drafts kept from before a reload don't meet new ones.
let lastDraft = -Math.floor(Math.random() * 1e9);

/** An id for a new category, until the server has given it a real one. */
export const newDraftId = () => --lastDraft;

export const isDraft = (id: number) => id < 0;

export const makesDrafts = (command: Command) => command.type === "plant" || "draftId" in command;

/** A stored command as it is replayed: what it creates has its real id. */
export function withRealDraftIds(command: Command, drafts: Record<string, number>): Command {
  const made = <Maker extends { draftId?: number }>(maker: Maker) => ({
    ...maker,
    draftId: drafts[maker.draftId ?? 0],
  });
  if (command.type === "plant") return { ...command, lines: command.lines.map(made) };
  return command.type === "create" || command.type === "wrap" ? made(command) : command;
}
