import { z } from "zod";
import { savedReadings } from "./reading-options";
import { line } from "./text-schemas";

export const treeSlug = z
  .string()
  .max(100, "A tree's address can have at most 100 characters")
  .regex(/^[a-z0-9][a-z0-9_-]*$/, "A tree's address takes small letters, digits, - and _");

/** `de_DE` and `DE-de` both give `de-DE`. Undefined for what is not a language tag. */
export function canonicalLocale(tag: string): string | undefined {
  if (!/^[a-z]{2,3}([-_][a-z0-9]{2,8}){0,3}$/i.test(tag)) return undefined;
  try {
    return Intl.getCanonicalLocales(tag.replaceAll("_", "-"))[0];
  } catch {
    return undefined;
  }
}

export const locale = z
  .string()
  .refine((tag) => canonicalLocale(tag) !== undefined, "A language is a tag such as en or de-CH")
  .overwrite((tag) => canonicalLocale(tag) ?? tag);

const distinct = (values: string[]) => new Set(values).size === values.length;

export const fieldTypes = ["text", "number", "boolean", "choice", "url", "markdown", "image"] as const;

const fieldDefinition = z
  .strictObject({
    key: z.string().regex(/^[a-z][a-z0-9_]{0,62}$/, "A field's key takes small letters, digits and _"),
    label: line("A field's label", 100),
    type: z.enum(fieldTypes),
    choices: z.array(line("A choice", 255)).max(500).refine(distinct, "A choice is listed twice").optional(),
    translated: z.boolean().optional().describe("Each language has a value of its own"),
    inherited: z.boolean().optional().describe("A category without a value takes its nearest ancestor's"),
  })
  .refine((field) => field.type !== "choice" || Boolean(field.choices?.length), {
    error: "A choice field needs at least one choice",
    path: ["choices"],
  });

export const treeSettings = z.strictObject({
  name: line("A tree's name", 255),
  slug: treeSlug,
  public: z.boolean(),
  restrictDelete: z.boolean(),
  keepSlugs: z.boolean().describe("A renamed category keeps its slug"),
  locales: z
    .array(locale)
    .min(1, "A tree needs a language")
    .max(100)
    .refine(distinct, "A language is listed twice")
    .describe("The first is the default language"),
  fields: z
    .array(fieldDefinition)
    .max(100)
    .refine((fields) => distinct(fields.map((field) => field.key)), "Two fields have the same key"),
  readings: savedReadings,
});

export type TreeSettings = z.output<typeof treeSettings>;

export const newTree = treeSettings.partial().required({ name: true });

/** Says what replaces each removed choice in the categories that have it: another choice, or with null no value. */
export const choiceChanges = z
  .array(
    z.strictObject({
      field: line("A field's key", 63),
      from: line("A choice", 255),
      to: line("A choice", 255).nullable(),
    }),
  )
  .max(50_000)
  .describe("For choices that go. By default, one that is replaced in its place counts as renamed");
