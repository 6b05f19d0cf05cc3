import { z } from "zod";
import { limits } from "./limits";
import { precondition } from "./precondition";
import { choiceChanges, locale, treeSettings, treeSlug } from "./settings";
import { line, prose } from "./text-schemas";

// Everything that can be asked of a tree, as plain values: the editor queues them, the API parses them.

/**
 * A negative id is a temporary id. It stands for the category that an earlier command of the batch created with that
 * number as its `draftId`.
 */
const id = z.int32("An id is a whole number");
const ids = z.array(id).min(1, "Name at least one category").max(limits.selection);
const draftId = z.int32().negative().optional();
const name = line("A name", limits.name);

export const placement = z.union(
  [
    z.strictObject({ before: id }),
    z.strictObject({ after: id }),
    z.strictObject({ firstChildOf: id.nullable() }),
    z.strictObject({ lastChildOf: id.nullable() }),
  ],
  "A placement is one of before, after, firstChildOf or lastChildOf, with a category's id",
);
export type Placement = z.output<typeof placement>;

const content = z
  .strictObject({
    name: name.nullable().describe("Null removes a translation"),
    slug: line("A slug", limits.slug).nullable().describe("Null makes it from the name"),
    description: prose("A description", limits.description).nullable(),
    synonyms: z
      .array(line("A synonym", limits.name))
      .max(limits.synonyms, `A category can have at most ${limits.synonyms} synonyms in a language`)
      .overwrite((all) => [...new Set(all)])
      .describe("The whole list, in this language"),
    code: line("A code", limits.code).nullable(),
    visible: z.boolean(),
    fields: z
      .record(
        prose("A field's key", 67),
        z.union([prose("A field", limits.description), z.number(), z.boolean(), z.null()]),
      )
      .describe("Fields left out keep their value; null clears one. An image's alt text is KEY.alt"),
  })
  .partial();
export type Content = z.output<typeof content>;

const edit = z.strictObject({
  ids,
  locale: locale.optional(),
  ...content.shape,
  expected: content.optional(),
});

const joining = {
  joinChildren: z
    .boolean()
    .optional()
    .describe("Also merge the children that then have one name, and theirs in turn"),
  locale: locale.optional().describe("The language in which names are compared"),
};

const link = z.strictObject({ itemId: z.int32(), categoryId: id });

const version = z.int32().positive();
const takingBack = {
  skip: z
    .array(version)
    .max(limits.batch)
    .optional()
    .describe("Your own changes to pass over, now and from now on"),
  ask: z
    .boolean()
    .optional()
    .describe(
      `Refuse with needs_confirmation if it is someone else's, or touches over ${limits.quietUndo} categories`,
    ),
};

const verb = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.strictObject({ type: z.literal(type), ...shape });

export const commands = {
  /**
   * Without a placement, the category goes last at the top level. A name in another language is also stored as the name
   * in the default language.
   */
  create: verb("create", {
    ...content.shape,
    name,
    locale: locale.optional(),
    placement: placement.optional(),
    draftId,
  }),
  /** Many categories at once, as lines of an outline. A line is at most one level deeper than the one before. */
  plant: verb("plant", {
    lines: z
      .array(z.strictObject({ name, depth: z.int32().nonnegative(), draftId }))
      .min(1)
      .max(limits.selection),
    locale: locale.optional(),
    placement: placement.optional(),
  }),
  /** `expected` holds the values that the writer last saw stored; if one has changed since, it is a conflict. */
  update: verb("update", { id, locale: locale.optional(), ...content.shape, expected: content.optional() }),
  /** Each edit gives its values to all of its categories, as `update` would. */
  updateMany: verb("updateMany", {
    edits: z
      .array(edit)
      .min(1, "Give at least one edit")
      .max(limits.selection)
      .refine(
        (edits) => edits.reduce((sum, each) => sum + each.ids.length, 0) <= limits.selection,
        `The edits can name at most ${limits.selection.toLocaleString("en")} categories in all`,
      ),
  }),
  replace: verb("replace", {
    find: prose("The text to find", limits.name).min(1, "Give the text to find"),
    replacement: prose("The replacement", limits.description),
    ids: ids.optional().describe("Only in these categories and their descendants. By default, everywhere"),
    except: z.array(id).max(limits.selection).optional().describe("Categories to leave as they are"),
    keys: z
      .array(line("A key", 80))
      .min(1, "Name at least one text to look in")
      .max(limits.batch)
      .optional()
      .describe("Any of name, description, synonyms, and fields.KEY of a text. By default, all of them"),
    locales: z.array(locale).min(1).max(limits.batch).optional().describe("By default, every language"),
    matchCase: z.boolean().optional(),
    wholeWords: z.boolean().optional(),
  }),
  move: verb("move", { ids, placement }),
  /** Without a placement, each copy follows its original. Codes and links are not copied. */
  copy: verb("copy", {
    ids,
    placement: placement.optional(),
    from: treeSlug.optional().describe("The tree that the ids are of, if it is another"),
    leaveOut: z.boolean().optional().describe("Drop the texts and values that this tree has no place for"),
  }),
  /** Creates a new parent for the categories, at the place of the first of them in tree order. */
  wrap: verb("wrap", { ids, name, locale: locale.optional(), draftId }),
  sort: verb("sort", { parentId: id.nullable(), locale: locale.optional() }),
  merge: verb("merge", { id, into: id, ...joining }),
  /** `into` may be one of `ids`. */
  mergeMany: verb("mergeMany", { ids, into: id, ...joining }),
  /**
   * The children of a trashed category go to the trash with it (`cascade`, the default), take its place (`adopt`) or
   * become roots (`rootify`).
   */
  trash: verb("trash", {
    ids,
    children: z.enum(["cascade", "adopt", "rootify"]).optional(),
    moveItemsTo: id.optional(),
  }),
  restore: verb("restore", { ids, placement: placement.optional() }),
  /**
   * Erases these branches of the trash for good, or without `ids` the whole trash. `undone` also erases the categories
   * whose creation was undone, and is the default when there are no `ids`.
   */
  emptyTrash: verb("emptyTrash", {
    ids: z.array(id).max(limits.selection).optional(),
    undone: z.boolean().optional(),
  }),
  /** Forgets the changes made before a time, for good. */
  pruneHistory: verb("pruneHistory", {
    before: z.union(
      [z.iso.datetime({ offset: true }), z.iso.date()],
      "Give a date such as 2026-01-31, or a time such as 2026-01-31T12:00:00Z",
    ),
  }),
  /**
   * Attaching with `main: true` takes the main mark from the item's other link in the tree. Without `main`, a link
   * stays main or not as it was.
   */
  link: verb("link", {
    attach: z
      .array(link.extend({ main: z.boolean().optional() }))
      .max(limits.selection)
      .optional(),
    detach: z.array(link).max(limits.selection).optional(),
  }),
  /** Moves links from some categories to another. A main link stays main. */
  moveItems: verb("moveItems", {
    from: ids,
    to: id,
    itemIds: z
      .array(z.int32())
      .max(limits.selection)
      .optional()
      .describe("By default, all the items of these categories"),
  }),
  configure: verb("configure", { ...treeSettings.partial().shape, choiceChanges: choiceChanges.optional() }),
  /** Takes back the change of that version, or else the actor's own last one. */
  undo: verb("undo", { version: version.optional(), ...takingBack }),
  redo: verb("redo", takingBack),
};

export const command = z.discriminatedUnion("type", [
  commands.create,
  commands.plant,
  commands.update,
  commands.updateMany,
  commands.replace,
  commands.move,
  commands.copy,
  commands.wrap,
  commands.sort,
  commands.merge,
  commands.mergeMany,
  commands.trash,
  commands.restore,
  commands.emptyTrash,
  commands.pruneHistory,
  commands.link,
  commands.moveItems,
  commands.configure,
  commands.undo,
  commands.redo,
]);
export type Command = z.output<typeof command>;
export type CommandOf<Type extends Command["type"]> = Extract<Command, { type: Type }>;

const solitary = new Set<Command["type"]>(["undo", "redo", "emptyTrash", "pruneHistory"]);

export const changeRequest = z.strictObject({
  commands: z
    .array(command)
    .min(1, "Send at least one command")
    .max(limits.batch)
    .refine(
      (batch) => batch.length === 1 || !batch.some(({ type }) => solitary.has(type)),
      "Undo, redo, pruning and emptying the trash can't be part of a batch",
    ),
  /** A request sent again with the same id gets the first answer, and is not applied twice. */
  requestId: line("A request id", 255).optional(),
  /** Refuse unless the tree is still at this version. */
  ifVersion: precondition.optional(),
});
export type ChangeRequest = z.output<typeof changeRequest>;
