import { z } from "zod";
import { fieldPlan, measureFieldImpact } from "@/lib/categories/read/field-impact";
import { commands } from "@/lib/model/commands";
import { newTree } from "@/lib/model/settings";
import { prose } from "@/lib/model/text-schemas";
import { createTree } from "@/lib/trees/create";
import { deleteTree } from "@/lib/trees/delete";
import { getTree, listTrees, toTree } from "@/lib/trees/read";
import { apply } from "../apply";
import { guardHeaders, guards } from "../guards";
import { once } from "../once";
import { operation } from "../operation";
import { changeResult, fieldImpact, language, one, tree } from "../schemas";
import { tagged } from "../tagged";

const tag = "Trees";

export const treeOperations = [
  operation({
    id: "listTrees",
    method: "GET",
    path: "/trees",
    tag,
    summary: "List the trees that you have a role on",
    role: "viewer",
    answer: one(z.array(tree)),
    handle: async ({ ctx }) => ({ data: await listTrees(ctx) }),
  }),
  operation({
    id: "createTree",
    method: "POST",
    path: "/trees",
    tag,
    summary: "Create a tree",
    description: "It is private and in English unless you say otherwise. Its slug is made from its name.",
    role: "admin",
    headers: ["Idempotency-Key"],
    body: newTree,
    status: 201,
    answer: one(tree),
    async handle(input) {
      const data = await once(input, (ctx) => createTree(ctx, input.body));
      input.headers.set("Location", `/api/v1/trees/${data.slug}`);
      return { data };
    },
  }),
  operation({
    id: "getTree",
    method: "GET",
    path: "/trees/{slug}",
    tag,
    summary: "Read a tree's settings and version",
    role: "public",
    headers: ["If-None-Match"],
    cacheable: true,
    query: z.strictObject({ locale: language.locale.describe("Accepted, and has no effect here") }),
    answer: one(tree),
    handle: (input) => tagged(input, (view) => Promise.resolve({ data: toTree(input.ctx.actor, view.tree) })),
  }),
  operation({
    id: "configureTree",
    method: "PATCH",
    path: "/trees/{slug}",
    tag,
    summary: "Change a tree's settings",
    description:
      "Settings left out keep their value. Texts and values follow the new languages and fields: they are " +
      "converted or cleared, and an undo brings them back. A retry of a change of `slug` goes to the new address.",
    role: "admin",
    headers: guardHeaders,
    body: commands.configure.omit({ type: true }),
    answer: one(tree).extend({ result: changeResult }),
    async handle(input) {
      const result = await apply(input, { type: "configure", ...input.body });
      return { data: await getTree(input.ctx, input.body.slug ?? input.params.slug), result };
    },
  }),
  operation({
    id: "measureFieldImpact",
    method: "POST",
    path: "/trees/{slug}/fields/impact",
    tag,
    summary: "Count the values that new definitions of the fields would convert or clear",
    description: "It changes nothing.",
    role: "admin",
    body: fieldPlan,
    answer: one(z.array(fieldImpact)),
    handle: async ({ ctx, params, body }) => ({ data: await measureFieldImpact(ctx, params.slug, body) }),
  }),
  operation({
    id: "deleteTree",
    method: "DELETE",
    path: "/trees/{slug}",
    tag,
    summary: "Delete a tree for good",
    description: "Its history and trash go too. Items stay.",
    role: "admin",
    headers: guardHeaders,
    query: z.strictObject({
      name: prose("The tree's name", 255).default("").describe("The tree's name, to confirm"),
    }),
    answer: one(z.null()),
    handle: (input) =>
      once(input, async (ctx) => {
        const { slug } = input.params;
        const { ifVersion } = guards(input.request);
        await deleteTree(ctx, slug, input.query.name, ifVersion);
        return { data: null };
      }),
  }),
];
