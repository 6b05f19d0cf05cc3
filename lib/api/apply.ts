import type { Context } from "@/lib/auth/actor";
import type { Command } from "@/lib/changes/commands";
import { perform } from "@/lib/changes/perform";
import type { ChangeResult } from "@/lib/client/types";
import { Refusal } from "@/lib/refusal";
import { guards } from "./guards";

export interface Writing {
  ctx: Context;
  request: Request;
  params: { slug: string };
}

/** Carries out one command for a request. A refusal names the field as the request has it, not as the command does. */
export async function apply({ ctx, request, params }: Writing, command: Command): Promise<ChangeResult> {
  const guard = await guards(ctx, params.slug, request);
  try {
    return await perform(ctx, params.slug, { commands: [command], ...guard });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    let field = error.field === "requestId" ? "Idempotency-Key" : error.field;
    if (field === "ids" && "id" in params) field = "id";
    if (field === "placement" && command.type === "move") field = Object.keys(command.placement)[0];
    throw new Refusal(error.code, error.message, field);
  }
}
