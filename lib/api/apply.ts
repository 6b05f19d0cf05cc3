import type { Context } from "@/lib/auth/actor";
import { locate } from "@/lib/categories/locate";
import { noSuchCategory } from "@/lib/categories/read/positions";
import type { WriteOptions } from "@/lib/changes/write";
import type { ChangeResult } from "@/lib/model/answers";
import type { Command } from "@/lib/model/commands";
import { Refusal } from "@/lib/model/refusal";
import { openTree } from "@/lib/trees/open";
import { perform } from "@/lib/verbs/perform";
import type { ApiRequest } from "./exchange";
import { guards } from "./guards";

export interface Writing {
  ctx: Context;
  request: ApiRequest;
  params: { slug: string; id?: number };
}

/** Carries out one command for a request. A refusal names the field as the request has it, not as the command does. */
export async function apply(
  { ctx, request, params }: Writing,
  command: Command,
  readBack?: WriteOptions["readBack"],
): Promise<ChangeResult> {
  const guard = guards(request);
  try {
    return await perform(ctx, params.slug, { commands: [command], ...guard }, readBack);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.code === "stale") await checkTarget({ ctx, request, params }, command);
    let field = error.field === "requestId" ? "Idempotency-Key" : error.field;
    if (field === "ids" && "id" in params) field = "id";
    if (field === "placement" && command.type === "move") field = Object.keys(command.placement)[0];
    throw new Refusal(error.code, error.message, field, error.undo);
  }
}

/** Refuses if the target is forbidden or does not exist. Such a refusal takes priority over a failed precondition. */
async function checkTarget({ ctx, params: { slug, id } }: Writing, { type }: Command): Promise<void> {
  const tree = await openTree(ctx, slug, type === "configure" ? "admin" : "editor");
  if (id === undefined) return;
  const zone = type === "restore" || type === "emptyTrash" ? "trash" : "live";
  if ((await locate({ db: ctx.db, tree }, [id])).get(id)?.zone !== zone) throw noSuchCategory("id");
}
