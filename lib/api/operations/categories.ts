import { z } from "zod";
import { place } from "@/lib/categories/read/place";
import { noSuchCategory } from "@/lib/categories/read/positions";
import { viewTree } from "@/lib/categories/read/view";
import type { ChangeResult } from "@/lib/model/answers";
import { commands, placement } from "@/lib/model/commands";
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
 * The answer to a write: the category as it is now. It does not check that the category is still live, because the
 * write succeeded even if someone has trashed the category since.
 */
function outcome(
  { ctx, params, headers }: Writing & { headers: Map<string, string> },
  result: ChangeResult,
  id: number | undefined,
  locale?: string,
) {
  return viewTree(ctx, params.slug, locale, async (view) => {
    const [data] = await place(view, id === undefined ? [] : [id]);
    if (!data) throw noSuchCategory("id");
    headers.set("ETag", etagOf({ ...view.tree, version: result.version }, ctx.actor));
    return { data, result };
  });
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
      const result = await apply(input, { type: "create", ...input.body });
      const [id] = result.created;
      input.headers.set("Location", `/api/v1/trees/${input.params.slug}/categories/${id}`);
      return outcome(input, result, id, input.body.locale);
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
    async handle(input) {
      const { params, body } = input;
      return outcome(
        input,
        await apply(input, { type: "update", id: params.id, ...body }),
        params.id,
        body.locale,
      );
    },
  }),
  operation({
    ...common,
    id: "moveCategory",
    method: "POST",
    path: "/trees/{slug}/categories/{id}/move",
    summary: "Move a category with its branch",
    description: "Give exactly one of the four. A parent of null is the top level.",
    body: destination,
    async handle(input) {
      const { params, body } = input;
      return outcome(
        input,
        await apply(input, { type: "move", ids: [params.id], placement: body }),
        params.id,
      );
    },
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
    async handle(input) {
      const result = await apply(input, { type: "copy", ids: [input.params.id], ...input.body });
      return outcome(input, result, result.created[0]);
    },
  }),
  operation({
    ...common,
    id: "mergeCategory",
    method: "POST",
    path: "/trees/{slug}/categories/{id}/merge",
    summary: "Merge a category into another",
    description: "Its children, items and addresses go over. Answers with the category that remains.",
    body: commands.merge.pick({ into: true }),
    async handle(input) {
      const { params, body } = input;
      return outcome(input, await apply(input, { type: "merge", id: params.id, ...body }), body.into);
    },
  }),
];
