import { createHash } from "node:crypto";
import type { Context } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import { copyCategories } from "@/lib/categories/copy";
import { createCategory } from "@/lib/categories/create";
import { emptyTrash } from "@/lib/categories/empty-trash";
import { linkItems } from "@/lib/categories/link";
import { mergeCategory } from "@/lib/categories/merge";
import { moveCategories } from "@/lib/categories/move";
import { plantOutline } from "@/lib/categories/plant";
import { restoreCategories } from "@/lib/categories/restore";
import { sortChildren } from "@/lib/categories/sort";
import { trashCategories } from "@/lib/categories/trash";
import { updateCategory } from "@/lib/categories/update";
import { wrapCategories } from "@/lib/categories/wrap";
import type { ChangeResult } from "@/lib/client/types";
import { pruneHistory } from "@/lib/history/prune";
import { redo, undo } from "@/lib/history/undo";
import { parse, Refusal } from "@/lib/refusal";
import { counted } from "@/lib/text";
import { configureTree } from "@/lib/trees/configure";
import { type ChangeRequest, changeRequest, type Command, type CommandOf } from "./commands";
import { resolveDrafts } from "./drafts";
import type { OpenChange } from "./open-change";
import { write } from "./write";

/** A verb calls steps, and says what it did as a sentence. */
type Verbs = { [Type in Command["type"]]: (change: OpenChange, command: CommandOf<Type>) => Promise<string> };

const verbs: Verbs = {
  create: createCategory,
  plant: plantOutline,
  update: updateCategory,
  move: moveCategories,
  copy: copyCategories,
  wrap: wrapCategories,
  sort: sortChildren,
  merge: mergeCategory,
  trash: trashCategories,
  restore: restoreCategories,
  emptyTrash,
  pruneHistory,
  link: linkItems,
  configure: configureTree,
  undo,
  redo,
};

const run = <Type extends Command["type"]>(change: OpenChange, type: Type, command: CommandOf<Type>) =>
  verbs[type](change, command);

/** Carries out commands as one change: all of them, or none. The request is parsed here, whatever its type says. */
export async function perform(context: Context, slug: string, request: ChangeRequest): Promise<ChangeResult> {
  authorize(context.actor, "viewer");
  const { commands, requestId, ifVersion } = parse(changeRequest, request);
  const kind = commands.length === 1 ? commands[0]!.type : "batch";
  const fingerprint = requestId && createHash("sha256").update(JSON.stringify(commands)).digest("base64url");

  return write(context, slug, { kind, requestId, fingerprint, ifVersion }, async (change) => {
    const sentences: string[] = [];
    for (const [index, command] of commands.entries()) {
      const steps = change.inverse.length;
      try {
        const sentence = await run(change, command.type, resolveDrafts(command, change.drafts));
        if (commands.length === 1 || change.inverse.length > steps) sentences.push(sentence);
      } catch (error) {
        if (commands.length === 1 || !(error instanceof Refusal)) throw error;
        throw new Refusal(error.code, error.message, ["commands", index, error.field ?? []].flat().join("."));
      }
    }
    const [first = "", ...rest] = sentences;
    return { summary: rest.length > 0 ? `${first}, and made ${counted(rest.length, "more change")}` : first };
  });
}
