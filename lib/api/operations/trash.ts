import { z } from "zod";
import { measureImpact } from "@/lib/categories/read/impact";
import { listTrash } from "@/lib/categories/read/trash";
import { listTrashedChildren, trashedPath } from "@/lib/categories/read/trashed-branch";
import { countUndone } from "@/lib/categories/undone";
import { commands } from "@/lib/model/commands";
import { apply } from "../apply";
import { guardHeaders } from "../guards";
import { operation } from "../operation";
import { changeResult, id, impact, one, pageOf, paging, trashedCategory, trashEntry } from "../schemas";
import { tagged } from "../tagged";

const tag = "Trash";
const writing = { tag, role: "editor", headers: guardHeaders, answer: one(changeResult) } as const;
const looking = {
  method: "GET",
  tag,
  role: "viewer",
  headers: ["If-Match", "If-None-Match"],
  cacheable: true,
} as const;

export const trashOperations = [
  operation({
    ...writing,
    id: "trashCategory",
    method: "DELETE",
    path: "/trees/{slug}/categories/{id}",
    summary: "Move a category to the trash",
    query: z.strictObject({
      children: commands.trash.shape.children.describe(
        "They go along (`cascade`, the default), take its place (`adopt`) or become roots (`rootify`)",
      ),
      moveItemsTo: id.optional().describe("Link its items to this category instead"),
    }),
    handle: async (input) => ({
      data: await apply(input, { type: "trash", ids: [input.params.id], ...input.query }),
    }),
  }),
  operation({
    id: "measureImpact",
    method: "POST",
    path: "/trees/{slug}/impact",
    tag,
    summary: "Count what deleting or merging would touch",
    description: "It changes nothing, and is a POST because the ids may not fit in an address.",
    role: "viewer",
    body: commands.trash.pick({ ids: true }),
    answer: one(impact),
    handle: async ({ ctx, params, body }) => ({ data: await measureImpact(ctx, params.slug, body.ids) }),
  }),
  operation({
    id: "listTrash",
    method: "GET",
    path: "/trees/{slug}/trash",
    tag,
    summary: "List the branches in the trash, latest first",
    role: "viewer",
    query: z.strictObject({ id: id.optional().describe("Only the branch that has this top"), ...paging }),
    answer: pageOf(trashEntry),
    handle: ({ ctx, params, query }) => listTrash(ctx, params.slug, query),
  }),
  operation({
    ...looking,
    id: "listTrashedChildren",
    path: "/trees/{slug}/trash/{id}/children",
    summary: "List the children of a category in the trash",
    description: "The category may be anywhere in a deleted branch. A page has 100 by default.",
    query: z.strictObject(paging),
    answer: pageOf(trashedCategory),
    handle: (input) => tagged(input, (view) => listTrashedChildren(view, input.params.id, input.query)),
  }),
  operation({
    ...looking,
    id: "getTrashedPath",
    path: "/trees/{slug}/trash/{id}/path",
    summary: "Find a category in the trash",
    description: "Lists the categories from the top of its deleted branch down to the category itself.",
    answer: one(z.array(trashedCategory)),
    handle: (input) => tagged(input, async (view) => ({ data: await trashedPath(view, input.params.id) })),
  }),
  operation({
    id: "countUndone",
    method: "GET",
    path: "/trees/{slug}/trash/undone",
    tag,
    summary: "Count the categories whose creation was undone",
    description: "They are kept for a redo, until the trash is emptied.",
    role: "viewer",
    answer: one(z.object({ categories: z.int32() })),
    handle: async ({ ctx, params }) => ({ data: await countUndone(ctx, params.slug) }),
  }),
  operation({
    ...writing,
    id: "restoreCategory",
    method: "POST",
    path: "/trees/{slug}/trash/{id}/restore",
    summary: "Restore a branch, with its items",
    description:
      "It goes back to its old place. If its parent is gone, that is refused with `needs_placement`.",
    body: commands.restore.pick({ placement: true }),
    handle: async (input) => ({
      data: await apply(input, { type: "restore", ids: [input.params.id], ...input.body }),
    }),
  }),
  operation({
    ...writing,
    id: "eraseBranch",
    method: "DELETE",
    path: "/trees/{slug}/trash/{id}",
    summary: "Erase one branch of the trash for good",
    handle: async (input) => ({ data: await apply(input, { type: "emptyTrash", ids: [input.params.id] }) }),
  }),
  operation({
    ...writing,
    id: "emptyTrash",
    method: "DELETE",
    path: "/trees/{slug}/trash",
    summary: "Empty the trash for good",
    description: "Categories whose creation was undone are erased too.",
    handle: async (input) => ({ data: await apply(input, { type: "emptyTrash" }) }),
  }),
];
