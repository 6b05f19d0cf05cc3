"use server";

import type { z } from "zod";
import type { ChangeRequest } from "@/lib/model/commands";
import type { newTree } from "@/lib/model/settings";
import { createTree } from "@/lib/trees/create";
import { deleteTree } from "@/lib/trees/delete";
import { perform } from "@/lib/verbs/perform";
import { outcome } from "./outcome";

export async function changeTree(slug: string, request: ChangeRequest) {
  return outcome((context) => perform(context, slug, request));
}

export async function addTree(input: z.input<typeof newTree>) {
  return outcome((context) => createTree(context, input));
}

export async function removeTree(slug: string, confirmName: string) {
  return outcome(async (context) => {
    await deleteTree(context, slug, confirmName);
    return null;
  });
}
