import { z } from "zod";
import type { Context } from "@/lib/auth/actor";
import { listConcerned, readFindings } from "@/lib/categories/overview/findings";
import { readSizes } from "@/lib/categories/overview/sizes";
import { inQueue, shareOf } from "@/lib/job-queue";
import {
  type FindingInstance,
  findingKinds,
  type Findings,
  hasThreshold,
  thresholds,
} from "@/lib/model/findings";
import { type BranchSize, measures, type Sizes } from "@/lib/model/sizes";
import { operation } from "../operation";
import { id, language, named, one, pageOf, paging, placedCategory } from "../schemas";
import { tagged } from "../tagged";

const whole = z.int32();

const size = {
  size: whole.describe("Of the whole branch"),
  own: whole.describe("Of its top category alone"),
  childrenCount: whole,
  rest: z.int().describe("The sum of the sizes of the children after those listed"),
};

const branchSize = named<BranchSize>("BranchSize")(
  z.object({ id: whole, parentId: whole.nullable(), name: z.string(), ...size }),
);

const sizes = named<Sizes>("Sizes")(
  z.object({
    ...size,
    line: z.array(z.object({ id: whole, name: z.string() })).describe("From the root down to the category"),
    branches: z
      .array(branchSize)
      .describe("Parents before their children, and larger siblings before smaller"),
  }),
);

const instance = named<FindingInstance>("FindingInstance")(
  z.object({
    id: whole.describe("The lowest id of its categories, by which it is dismissed"),
    ids: z.array(whole).describe("The categories concerned, at most 200"),
    names: z.array(z.string()).describe("From the root down to its first category"),
    size: whole.describe(
      "For `wide` its children, for `deep` its lowest level, and otherwise its categories",
    ),
  }),
);

const findings = named<Findings>("Findings")(
  z.object({
    applies: z.boolean().describe("False for `empty-leaf` in a tree that has no items"),
    count: whole.describe("Instances, without the dismissed ones"),
    first: z.array(instance).describe("The first 100 of those"),
    dismissed: z.array(instance).describe("The dismissed instances that still apply"),
  }),
);

const skipRule = "skip is a whole number from 0 up";
const thresholdRule = "A threshold is a whole number from 1 up";

const question = z
  .strictObject({
    kind: z.enum(findingKinds, `A kind is one of ${findingKinds.join(", ")}`).describe("What to look for"),
    threshold: z
      .int32(thresholdRule)
      .min(1, thresholdRule)
      .optional()
      .describe(
        `With \`wide\` the most children that pass, by default ${thresholds.wide.usual}. ` +
          `With \`deep\` the most levels, by default ${thresholds.deep.usual}`,
      ),
    ...language,
  })
  .refine(({ kind, threshold }) => threshold === undefined || hasThreshold(kind), {
    path: ["threshold"],
    error: "threshold goes with wide or deep",
  });

/** A page asks for every kind of finding at once. They get half of the readers' turns, so that other reads go on. */
function inTurn<T>({ db }: Context, read: () => Promise<T>) {
  const most = Math.ceil(shareOf(db, "readers").most / 2);
  return inQueue(db, { name: "findings", most }, read);
}

const read = {
  method: "GET",
  tag: "Overview",
  role: "viewer",
  headers: ["If-Match", "If-None-Match"],
  cacheable: true,
} as const;

export const overviewOperations = [
  operation({
    ...read,
    id: "getSizes",
    path: "/trees/{slug}/sizes",
    summary: "Measure a branch and its largest parts",
    description:
      "Gives the 50 largest children, and on the two levels below them the branches that are large enough to draw.",
    query: z.strictObject({
      category: id.optional().describe("The top of the branch. By default, the whole tree"),
      by: z.enum(measures, "Measure by categories or items").optional().describe("By default, categories"),
      skip: z
        .int32(skipRule)
        .min(0, skipRule)
        .optional()
        .describe("Leave out this many of the largest children"),
      ...language,
    }),
    answer: one(sizes),
    handle: (input) => tagged(input, async (view) => ({ data: await readSizes(view, input.query) })),
  }),
  operation({
    ...read,
    id: "getFindings",
    path: "/trees/{slug}/findings",
    summary: "Count one kind of finding, and list its first instances",
    description:
      "Names are compared in the language `locale`, which is also the one that `untranslated` checks.",
    query: question.safeExtend({
      dismissed: z
        .array(id)
        .max(1_000)
        .optional()
        .describe("The ids of instances to list apart, and not count"),
    }),
    answer: one(findings),
    handle: (input) =>
      inTurn(input.ctx, () =>
        tagged(input, async (view) => ({ data: await readFindings(view, input.query) })),
      ),
  }),
  operation({
    ...read,
    id: "listFindingCategories",
    path: "/trees/{slug}/findings/categories",
    summary: "List all the categories that one kind of finding concerns",
    description: "In tree order, each with its ancestors. A page has 100 entries by default.",
    query: question.safeExtend(paging),
    answer: pageOf(placedCategory),
    handle: (input) => inTurn(input.ctx, () => tagged(input, (view) => listConcerned(view, input.query))),
  }),
];
