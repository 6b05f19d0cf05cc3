import { z } from "zod";
import { listChanges } from "@/lib/history/changes";
import { changeFilter, listFacets } from "@/lib/history/filter";
import { followTree } from "@/lib/history/feed";
import { measurePruning, pruning } from "@/lib/history/prune";
import { commands } from "@/lib/model/commands";
import { Refusal } from "@/lib/model/refusal";
import { openTree } from "@/lib/trees/open";
import { apply } from "../apply";
import { eventStream } from "../event-stream";
import type { ApiRequest } from "../exchange";
import { guardHeaders } from "../guards";
import { operation } from "../operation";
import { change, changeFacets, changeResult, id, one, pageOf, paging, prunable } from "../schemas";

const tag = "History";
const writing = {
  method: "POST",
  tag,
  role: "editor",
  headers: guardHeaders,
  answer: one(changeResult),
} as const;
const versionRule = "A version is a whole number from 0 up";
const since = z.int32(versionRule).nonnegative(versionRule).optional();

function lastEventId(request: ApiRequest): number | undefined {
  const header = request.headers.get("last-event-id");
  if (!header) return undefined;
  if (/^\d+$/.test(header) && Number(header) < 2 ** 31) return Number(header);
  throw new Refusal("invalid", versionRule, "Last-Event-ID");
}

export const historyOperations = [
  operation({
    id: "listChanges",
    method: "GET",
    path: "/trees/{slug}/changes",
    tag,
    summary: "List a tree's changes",
    description: "Latest first; with `since`, oldest first. Filters combine. A page has 50 by default.",
    role: "viewer",
    query: z.strictObject({
      since: since.describe("Only those after this version"),
      category: id.optional().describe("Only those that acted on this category"),
      edits: z.boolean("Give true or false").optional().describe("With the old and new values of each"),
      categories: z
        .boolean("Give true or false")
        .optional()
        .describe("With the categories that each acted on, as they are now"),
      ...changeFilter.shape,
      ...paging,
    }),
    answer: pageOf(change),
    handle: ({ ctx, params, query: { category, ...query } }) =>
      listChanges(ctx, params.slug, { ...query, categoryId: category }),
  }),
  operation({
    id: "listChangeFacets",
    method: "GET",
    path: "/trees/{slug}/changes/facets",
    tag,
    summary: "List the people, keys and kinds of change in a tree's history",
    description: "These are the values that the list of changes can be filtered by.",
    role: "viewer",
    answer: one(changeFacets),
    handle: async ({ ctx, params }) => ({ data: await listFacets(ctx, params.slug) }),
  }),
  operation({
    id: "followChanges",
    method: "GET",
    path: "/trees/{slug}/events",
    tag,
    summary: "Follow a tree's changes as server-sent events",
    description:
      "`change` holds a Change, and has its version as id. `reset` means that too much was missed: read " +
      "everything again. `ping` comes on opening and every 15 seconds. `moved` gives the tree's new slug, " +
      "and `gone` means that it was deleted or is closed to you; both end the stream.",
    role: "viewer",
    headers: ["Last-Event-ID"],
    query: z.strictObject({ since: since.describe("Start with the changes after this version") }),
    answer: { media: ["text/event-stream"] },
    async handle({ ctx, identify, params, query, request }) {
      const tree = await openTree(ctx, params.slug, "viewer");
      const from = lastEventId(request) ?? query.since ?? tree.version;
      return eventStream((signal) => followTree({ db: ctx.db, identify, tree, since: from, signal }));
    },
  }),
  operation({
    ...writing,
    id: "undo",
    path: "/trees/{slug}/undo",
    summary: "Take back a change",
    description: "The one of that version, or else your own last one.",
    body: commands.undo.omit({ type: true }),
    handle: async (input) => ({ data: await apply(input, { type: "undo", ...input.body }) }),
  }),
  operation({
    ...writing,
    id: "redo",
    path: "/trees/{slug}/redo",
    summary: "Take back your last undo",
    body: commands.redo.omit({ type: true }),
    handle: async (input) => ({ data: await apply(input, { type: "redo", ...input.body }) }),
  }),
  operation({
    id: "measurePruning",
    method: "GET",
    path: "/trees/{slug}/changes/prunable",
    tag,
    summary: "Count what pruning the history would take",
    role: "admin",
    query: pruning,
    answer: one(prunable),
    handle: async ({ ctx, params, query }) => ({
      data: await measurePruning(ctx, params.slug, query.before),
    }),
  }),
  operation({
    ...writing,
    id: "pruneHistory",
    method: "DELETE",
    path: "/trees/{slug}/changes",
    summary: "Forget the changes before a time, for good",
    description: "They can then not be undone or redone. The trash stays, and can still be restored.",
    role: "admin",
    query: pruning,
    handle: async (input) => ({ data: await apply(input, { type: "pruneHistory", ...input.query }) }),
  }),
];
