import { createHash } from "node:crypto";
import type { Context } from "@/lib/auth/actor";
import { authorize } from "@/lib/auth/authorize";
import type { OpenChange } from "@/lib/changes/open-change";
import { write, type WriteOptions } from "@/lib/changes/write";
import { pruneHistory } from "@/lib/history/prune";
import { redo, undo } from "@/lib/history/undo";
import type { ChangeResult } from "@/lib/model/answers";
import { type ChangeRequest, changeRequest, type Command, type CommandOf } from "@/lib/model/commands";
import { parse, Refusal } from "@/lib/model/refusal";
import { resolveTemporaryIds } from "@/lib/model/temporary-ids";
import { counted } from "@/lib/model/text";
import { configureTree } from "./configure";
import { copyCategories } from "./copy";
import { createCategory } from "./create";
import { emptyTrash } from "./empty-trash";
import { linkItems, moveItems } from "./link";
import { mergeCategories, mergeCategory } from "./merge";
import { moveCategories } from "./move";
import { plantOutline } from "./plant";
import { replaceText } from "./replace";
import { restoreCategories } from "./restore";
import { sortChildren } from "./sort";
import { trashCategories } from "./trash";
import { updateCategories, updateCategory } from "./update";
import { wrapCategories } from "./wrap";

/** A verb calls steps, and says what it did as a sentence. */
type Verbs = { [Type in Command["type"]]: (change: OpenChange, command: CommandOf<Type>) => Promise<string> };

const verbs: Verbs = {
  create: createCategory,
  plant: plantOutline,
  update: updateCategory,
  updateMany: updateCategories,
  replace: replaceText,
  move: moveCategories,
  copy: copyCategories,
  wrap: wrapCategories,
  sort: sortChildren,
  merge: mergeCategory,
  mergeMany: mergeCategories,
  trash: trashCategories,
  restore: restoreCategories,
  emptyTrash,
  pruneHistory,
  link: linkItems,
  moveItems,
  configure: configureTree,
  undo,
  redo,
};

const run = <Type extends Command["type"]>(change: OpenChange, type: Type, command: CommandOf<Type>) =>
  verbs[type](change, command);

/** Carries out commands as one change: all of them, or none. The request is parsed here, whatever its type says. */
export async function perform(
  context: Context,
  slug: string,
  request: ChangeRequest,
  readBack?: WriteOptions["readBack"],
): Promise<ChangeResult> {
  authorize(context.actor, "viewer");
  const { commands, requestId, ifVersion } = parse(changeRequest, request);
  const kind = commands.length === 1 ? commands[0]!.type : "batch";
  const fingerprint = requestId && createHash("sha256").update(JSON.stringify(commands)).digest("base64url");

  return write(context, slug, { kind, requestId, fingerprint, ifVersion, readBack }, async (change) => {
    const sentences: string[] = [];
    for (const [index, command] of commands.entries()) {
      const steps = change.inverse.length;
      try {
        const sentence = await run(change, command.type, resolveTemporaryIds(command, change.realIds));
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
