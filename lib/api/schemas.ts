import { z } from "zod";
import { roles } from "@/lib/auth/actor";
import type * as Client from "@/lib/model/answers";
import { savedReadings } from "@/lib/model/reading-options";
import { fieldTypes, locale } from "@/lib/model/settings";
import { prose } from "@/lib/model/text-schemas";

// Parameters that operations share, and the shapes of their answers.

export const id = z.int32("An id is a whole number").positive("An id is a whole number above 0");

const limitRule = "A page has 1 to 5,000 entries";
export const paging = {
  limit: z.int(limitRule).min(1, limitRule).max(5_000, limitRule).optional().describe("Entries in a page"),
  cursor: prose("A cursor", 1_000).optional().describe("The `next` of the page before"),
};

export const language = {
  locale: locale.optional().describe("The language of the texts. By default, the tree's first"),
};

export const one = <Schema extends z.ZodType>(data: Schema) => z.object({ data });

export const pageOf = <Schema extends z.ZodType>(entry: Schema) =>
  z.object({ data: z.array(entry), next: z.string().optional().describe("Absent on the last page") });

/** Names a schema in the OpenAPI document, and has the compiler hold it to exactly the client's type. */
export const named =
  <Type>(name: string) =>
  <Schema extends z.ZodType<Type>>(schema: Schema & Covers<z.output<Schema>, Type>): Schema =>
    (schema as Schema).meta({ id: name });

type Covers<Output, Type> = [Type, keyof Type] extends [Output, keyof Output] ? unknown : never;

const whole = z.int32();
const actor = z.object({ id: z.string(), name: z.string() });

const scalars = [z.string(), z.number(), z.boolean()] as const;

const direction = z.enum(["do", "undo", "redo"]);

const undoTarget = named<Client.UndoTarget>("UndoTarget")(
  z.object({
    version: whole,
    summary: z.string(),
    direction,
    actor,
    own: z.boolean().describe("Whether it is the caller's own change"),
    categories: whole.describe("How many categories taking it back would touch"),
  }),
);

export const problem = named<Client.Problem>("Problem")(
  z.object({
    type: z.string(),
    title: z.string(),
    status: whole,
    code: z.string().describe("Stable, for programs"),
    detail: z.string().describe("A sentence for people"),
    field: z.string().optional().describe("The input at fault, such as `commands.1.name`"),
    undo: undoTarget.optional().describe("The change that a refused undo or redo was to take back"),
  }),
);

const field = named<Client.Field>("Field")(
  z.object({
    key: z.string(),
    label: z.string(),
    type: z.enum(fieldTypes),
    choices: z.array(z.string()).optional(),
    translated: z.boolean().optional().describe("Each language has a value of its own"),
    inherited: z.boolean().optional().describe("A category without a value takes its nearest ancestor's"),
  }),
);

export const tree = named<Client.Tree>("Tree")(
  z.object({
    id: whole,
    slug: z.string(),
    name: z.string(),
    version: whole.describe("The number of its latest change"),
    size: whole.nullable().describe("How many categories it has; null for a public reader"),
    public: z.boolean(),
    restrictDelete: z.boolean().describe("Refuses to delete a category that has children"),
    keepSlugs: z.boolean().optional().describe("A renamed category keeps its slug. Absent if not"),
    readings: savedReadings.optional(),
    locales: z.array(z.string()).describe("The first is the default language"),
    fields: z.array(field),
    role: z.enum(roles).nullable().describe("The caller's role on it; null for a public reader"),
  }),
);

export const category = named<Client.Category>("Category")(
  z.object({
    id: whole,
    parentId: whole.nullable(),
    depth: whole.describe("Roots have depth 0"),
    childrenCount: whole.describe("For a public reader, without the hidden ones"),
    code: z.string().nullable(),
    name: z.string(),
    slug: z.string(),
    description: z.string().nullable(),
    visible: z.boolean().describe("False hides its branch from public readers"),
    fallback: z
      .array(z.union([z.enum(["name", "slug", "description"]), z.templateLiteral(["fields.", z.string()])]))
      .describe("The texts and values shown in another language, for want of a translation"),
    fields: z
      .record(z.string(), z.union(scalars))
      .describe("The values that apply, inherited ones included. An image's alt text is KEY.alt"),
    inherited: z
      .record(z.string(), whole)
      .optional()
      .describe("For each inherited value, the ancestor that it comes from"),
    names: z
      .record(z.string(), z.string())
      .optional()
      .describe("With `names=true`: the name in each language that has one"),
    html: z
      .record(z.string(), z.string())
      .optional()
      .describe("With `html=true`, the Markdown values as safe HTML"),
    synonyms: z.array(z.string()).optional().describe("In the language shown. Absent if it has none"),
  }),
);

export const placedCategory = named<Client.PlacedCategory>("PlacedCategory")(
  category.extend({
    ancestors: z.array(category).describe("From the root down to its parent"),
    path: z.string().describe("Its present address, such as `food/fruit`"),
    nearSpelling: z
      .boolean()
      .optional()
      .describe("With `typos=true`: nothing matched, and this is a near spelling"),
    matchedSynonym: z.string().optional().describe("The synonym by which a search found it"),
  }),
);

const editedValue = z.union([...scalars, z.array(z.string()), z.null()]);

export const edit = named<Client.Edit>("Edit")(
  z.object({
    category: z.object({ id: whole, name: z.string() }),
    key: z.string().describe("Such as `name`, `synonyms` or `fields.seo_title`"),
    locale: z.string().nullable().describe("Null for a value that is the same in all languages"),
    from: editedValue,
    to: editedValue,
  }),
);

const changedCategories = named<Client.ChangedCategories>("ChangedCategories")(
  z.object({
    first: z
      .array(z.object({ id: whole, name: z.string(), zone: z.enum(["live", "trash", "retired"]) }))
      .describe("Up to three, with their present names, those in the tree first. Never an erased one"),
    liveIds: z.array(whole).describe("Up to 200 of those that are in the tree"),
    count: whole.describe("How many there are, erased ones included"),
    countCut: z.boolean().describe("Whether the counting was given up, at about 10,000"),
  }),
);

export const changeFacets = named<Client.ChangeFacets>("ChangeFacets")(
  z.object({
    actors: z.array(actor).describe("Each under the name of their latest change"),
    kinds: z.array(z.object({ kind: z.string(), direction })),
  }),
);

export const change = named<Client.Change>("Change")(
  z.object({
    version: whole,
    at: z.string().meta({ format: "date-time" }),
    actor,
    requestId: z.string().nullable(),
    kind: z.string().describe("The command's type, or `batch` or `import`"),
    summary: z.string().describe("What was done, as a sentence. An undo or redo repeats the original's"),
    direction,
    reverts: whole.nullable().describe("The version that this undo or redo took back"),
    revertedBy: whole.nullable(),
    undoable: z.boolean(),
    touched: z
      .object({ categories: z.array(whole), parents: z.array(whole.nullable()) })
      .nullable()
      .describe("What it acted on, and whose children differ. Null means: read everything again"),
    edits: z
      .object({ first: z.array(edit), count: whole })
      .optional()
      .describe("With `edits=true`: the first 20 values that it altered, and how many in all"),
    categories: changedCategories
      .optional()
      .describe("With `categories=true`: the categories that it acted on, as they are now"),
  }),
);

export const changeResult = named<Client.ChangeResult>("ChangeResult")(
  z.object({
    change: change.nullable().describe("Null when nothing changed"),
    version: whole.describe("The tree's version afterwards"),
    created: z.array(whole).describe("The top of each branch that was created"),
    drafts: z.record(z.string(), whole).describe("The real id for each `draftId`"),
  }),
);

export const trashEntry = named<Client.TrashEntry>("TrashEntry")(
  z.object({
    id: whole,
    name: z.string(),
    categories: whole.describe("In the branch, itself included"),
    items: whole,
    parent: z
      .object({ id: whole, name: z.string().nullable(), gone: z.boolean() })
      .nullable()
      .describe("Where it was; null at the top level"),
    at: z.string().meta({ format: "date-time" }),
    actor,
  }),
);

export const trashedCategory = named<Client.TrashedCategory>("TrashedCategory")(
  z.object({
    id: whole,
    name: z.string().describe("In the tree's default language, if it has a name in that"),
    code: z.string().nullable(),
    visible: z.boolean(),
    childrenCount: whole,
    items: whole.describe("Those linked to the category itself"),
  }),
);

export const impact = named<Client.Impact>("Impact")(
  z.object({
    categories: whole.describe("In their branches, themselves included"),
    children: whole,
    itemsHere: whole.describe("Distinct items linked to the categories themselves"),
    itemsInBranch: whole.describe("Distinct items linked anywhere in their branches"),
  }),
);

export const fieldImpact = named<Client.FieldImpact>("FieldImpact")(
  z.object({
    key: z.string(),
    converted: whole.describe("Values that get another type or choice"),
    cleared: whole,
    choices: z
      .array(z.object({ from: z.string(), to: z.string().nullable(), count: whole }))
      .describe("For each choice that goes and is in use: what it becomes, and how many have it"),
  }),
);

export const prunable = named<Client.Prunable>("Prunable")(
  z.object({
    changes: whole,
    undoable: whole.describe("Those of them that an undo or redo could be asked for now"),
    categories: whole.describe("Undone creations that are erased with them"),
  }),
);
