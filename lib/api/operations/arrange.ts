import { changeRequest, commands } from "@/lib/model/commands";
import { perform } from "@/lib/verbs/perform";
import { apply } from "../apply";
import { guardHeaders, guards } from "../guards";
import { operation } from "../operation";
import { changeResult, one } from "../schemas";

const common = {
  method: "POST",
  tag: "Many at once",
  role: "editor",
  headers: guardHeaders,
  answer: one(changeResult),
} as const;

export const arrangeOperations = [
  operation({
    ...common,
    id: "batch",
    path: "/trees/{slug}/batch",
    summary: "Carry out commands as one change",
    description:
      "All of them or none, in one transaction, with one entry in the history and one undo. Give a new " +
      "category a negative `draftId`, and later commands can use that as its id. `undo`, `redo`, " +
      "`emptyTrash` and `pruneHistory` must come alone, and `configure` needs the admin role.",
    body: changeRequest.pick({ commands: true }),
    handle: async ({ ctx, params, body, request }) => ({
      data: await perform(ctx, params.slug, { ...body, ...guards(request) }),
    }),
  }),
  operation({
    ...common,
    id: "plantOutline",
    path: "/trees/{slug}/plant",
    summary: "Create categories from the lines of an outline",
    description: "The first line has depth 0, and no line is more than one level deeper than the one before.",
    body: commands.plant.omit({ type: true }),
    status: 201,
    handle: async (input) => ({ data: await apply(input, { type: "plant", ...input.body }) }),
  }),
  operation({
    ...common,
    id: "wrapCategories",
    path: "/trees/{slug}/wrap",
    summary: "Put categories inside a new parent",
    description: "The parent takes the place of the first of them.",
    body: commands.wrap.omit({ type: true, draftId: true }),
    status: 201,
    handle: async (input) => ({ data: await apply(input, { type: "wrap", ...input.body }) }),
  }),
  operation({
    ...common,
    id: "sortChildren",
    path: "/trees/{slug}/sort",
    summary: "Sort a category's children by name",
    description: "By the rules of the language. A `parentId` of null sorts the roots.",
    body: commands.sort.omit({ type: true }),
    handle: async (input) => ({ data: await apply(input, { type: "sort", ...input.body }) }),
  }),
];
