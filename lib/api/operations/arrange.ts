import { z } from "zod";
import { previewMerge, previewReplace } from "@/lib/categories/read/previews";
import type { Namesakes } from "@/lib/model/bulk";
import { changeRequest, commands } from "@/lib/model/commands";
import type { ReplacePreview } from "@/lib/model/replace";
import { perform } from "@/lib/verbs/perform";
import { apply } from "../apply";
import { guardHeaders, guards } from "../guards";
import { operation } from "../operation";
import { changeResult, edit, named, one } from "../schemas";

const common = {
  method: "POST",
  tag: "Many at once",
  role: "editor",
  headers: guardHeaders,
  answer: one(changeResult),
} as const;

const previewing = {
  method: "POST",
  tag: common.tag,
  role: "viewer",
  description: "It changes nothing.",
} as const;

const replacePreview = named<ReplacePreview>("ReplacePreview")(
  z.object({
    categories: z.int32(),
    texts: z.int32(),
    tooMany: z.boolean().describe("The text is in more categories than one change takes"),
    first: z
      .array(edit.extend({ problem: z.string().optional().describe("Why the new text can't be stored") }))
      .describe("Up to 100 of the texts, those with a problem first"),
  }),
);

const namesakes = named<Namesakes>("Namesakes")(z.object({ count: z.int32(), names: z.array(z.string()) }));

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
    id: "updateCategories",
    path: "/trees/{slug}/update",
    summary: "Hide, show or set values on many categories",
    description: "Each edit gives its values to all of its `ids`. What is left out keeps its value.",
    body: commands.updateMany.omit({ type: true }),
    handle: async (input) => ({ data: await apply(input, { type: "updateMany", ...input.body }) }),
  }),
  operation({
    ...common,
    id: "replaceText",
    path: "/trees/{slug}/replace",
    summary: "Find and replace in names and texts",
    description:
      "The text is taken literally. A slug that was made from a name follows it, as after a rename.",
    body: commands.replace.omit({ type: true }),
    handle: async (input) => ({ data: await apply(input, { type: "replace", ...input.body }) }),
  }),
  operation({
    ...previewing,
    id: "previewReplace",
    path: "/trees/{slug}/replace/preview",
    summary: "List what a find and replace would change",
    body: commands.replace.omit({ type: true }),
    answer: one(replacePreview),
    handle: async ({ ctx, params, body }) => ({ data: await previewReplace(ctx, params.slug, body) }),
  }),
  operation({
    ...common,
    id: "mergeCategories",
    path: "/trees/{slug}/merge",
    summary: "Merge several categories into one",
    description: "`into` may be one of `ids`.",
    body: commands.mergeMany.omit({ type: true }),
    handle: async (input) => ({ data: await apply(input, { type: "mergeMany", ...input.body }) }),
  }),
  operation({
    ...previewing,
    id: "previewMerge",
    path: "/trees/{slug}/merge/preview",
    summary: "Count the children that would meet one of their own name in a merge",
    body: commands.mergeMany.omit({ type: true, joinChildren: true }),
    answer: one(namesakes),
    handle: async ({ ctx, params, body }) => ({ data: await previewMerge(ctx, params.slug, body) }),
  }),
  operation({
    ...common,
    id: "moveItems",
    path: "/trees/{slug}/move-items",
    summary: "Move items from some categories to another",
    description: "Only links to the `from` categories themselves move. A main link stays main.",
    body: commands.moveItems.omit({ type: true }),
    handle: async (input) => ({ data: await apply(input, { type: "moveItems", ...input.body }) }),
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
