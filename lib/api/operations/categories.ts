import { z } from "zod";
import type { TreeRow } from "@/db/schema";
import { place } from "@/lib/categories/read/place";
import { noSuchCategory } from "@/lib/categories/read/positions";
import { viewOfWrite } from "@/lib/categories/read/view";
import type { PlacedCategory } from "@/lib/model/answers";
import { type Command, commands, placement } from "@/lib/model/commands";
import { apply, type Writing } from "../apply";
import { etagOf } from "../etag";
import { guardHeaders } from "../guards";
import { operation } from "../operation";
import { changeResult, one, placedCategory } from "../schemas";

const common = {
  tag: "Categories",
  role: "editor",
  headers: guardHeaders,
  answer: one(placedCategory).extend({ result: changeResult }),
} as const;

/**
 * Carries out a command, and answers with a category as it is then: the one with this id, or else the one created. A
 * retry gets it even if someone has trashed it since, because the write did succeed.
 */
async function applyAndRead(
  input: Writing & { headers: Map<string, string> },
  command: Command,
  id?: number,
) {
  let read: { tree: TreeRow; data?: PlacedCategory } | undefined;
  const result = await apply(input, command, async (inside, tree, created) => {
    const view = viewOfWrite(inside, tree, "locale" in command ? command.locale : undefined);
    const [data] = await place(view, id === undefined ? created.slice(0, 1) : [id]);
    read = { tree, data };
  });
  if (!read?.data) throw noSuchCategory("id");
  input.headers.set("ETag", etagOf({ ...read.tree, version: result.version }, input.ctx.actor));
  return { data: read.data, result };
}

const [before, after, first, last] = placement.options;

/** Each key is parsed by itself first, so that a refusal can name it. */
const destination = z
  .strictObject({ ...before.shape, ...after.shape, ...first.shape, ...last.shape })
  .partial()
  .pipe(placement as z.ZodType<z.output<typeof placement>, object>);

export const categoryOperations = [
  operation({
    ...common,
    id: "createCategory",
    method: "POST",
    path: "/trees/{slug}/categories",
    summary: "Create a category",
    description: "Without a placement, it goes last at the top level.",
    body: commands.create.omit({ type: true, draftId: true }),
    status: 201,
    async handle(input) {
      const answer = await applyAndRead(input, { type: "create", ...input.body });
      input.headers.set("Location", `/api/v1/trees/${input.params.slug}/categories/${answer.data.id}`);
      return answer;
    },
  }),
  operation({
    ...common,
    id: "updateCategory",
    method: "PATCH",
    path: "/trees/{slug}/categories/{id}",
    summary: "Change a category's texts, code, visibility or fields",
    description:
      "What is left out keeps its value. Put the values that you last read in `expected`, and the write " +
      "is refused with `conflict` if one of them has changed since.",
    body: commands.update.omit({ type: true, id: true }),
    handle: (input) =>
      applyAndRead(input, { type: "update", id: input.params.id, ...input.body }, input.params.id),
  }),
  operation({
    ...common,
    id: "moveCategory",
    method: "POST",
    path: "/trees/{slug}/categories/{id}/move",
    summary: "Move a category with its branch",
    description: "Give exactly one of the four. A parent of null is the top level.",
    body: destination,
    handle: (input) =>
      applyAndRead(input, { type: "move", ids: [input.params.id], placement: input.body }, input.params.id),
  }),
  operation({
    ...common,
    id: "copyCategory",
    method: "POST",
    path: "/trees/{slug}/categories/{id}/copy",
    summary: "Copy a category with its branch",
    description:
      "Answers with the copy, which by default follows the original. Codes and links are not copied.",
    body: commands.copy.pick({ placement: true }),
    status: 201,
    handle: (input) => applyAndRead(input, { type: "copy", ids: [input.params.id], ...input.body }),
  }),
  operation({
    ...common,
    id: "mergeCategory",
    method: "POST",
    path: "/trees/{slug}/categories/{id}/merge",
    summary: "Merge a category into another",
    description: "Its children, items and addresses go over. Answers with the category that remains.",
    body: commands.merge.omit({ type: true, id: true }),
    handle: (input) =>
      applyAndRead(input, { type: "merge", id: input.params.id, ...input.body }, input.body.into),
  }),
];
