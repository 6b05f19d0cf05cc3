import type { Category, Field, Tree } from "@/lib/model/answers";
import { languageName } from "@/lib/model/language-name";
import { withAltTexts } from "@/lib/model/slots";
import { fieldValue } from "./field-value";
import { codeOf, customText, nameIn, synonymsOf, type Text, translated, visibilityOf } from "./texts";

/** A column of the table view. */
export interface Column {
  /** Such as `code`, `name:de` or `fields.tax_class`. */
  key: string;
  label: string;
  /** The language that its texts are read and written in. */
  locale: string;
  /** In pixels, until the person sets another. */
  width: number;
  type: Field["type"] | "visible" | "items";
  /** Absent for the count of items, which is no part of a category. */
  text?: (category: Category, ancestors: readonly Category[]) => Text;
}

export const isTranslation = ({ key }: Column) => key.startsWith("name:");

/** All the columns that there are while a language is shown. The first holds the tree itself. */
export function columnsOf({ locales, fields }: Tree, locale: string): Column[] {
  const plain = { locale, width: 180, type: "text" } as const;
  return [
    {
      ...plain,
      key: "name",
      label: locales.length > 1 ? `Name (${languageName(locale)})` : "Name",
      width: 340,
      text: (category) => translated(category, "name", locale === locales[0]),
    },
    ...locales
      .filter((other) => other !== locale)
      .map((other): Column => ({
        ...plain,
        key: `name:${other}`,
        label: `Name (${languageName(other)})`,
        locale: other,
        text: (category) => nameIn(category, other, other === locales[0]),
      })),
    { ...plain, key: "code", label: "Code", width: 110, text: codeOf },
    { ...plain, key: "slug", label: "Slug", text: (category) => translated(category, "slug") },
    { ...plain, key: "visible", label: "Visible", width: 72, type: "visible", text: visibilityOf },
    { ...plain, key: "items", label: "Items", width: 72, type: "items" },
    {
      ...plain,
      key: "description",
      label: "Description",
      width: 260,
      type: "markdown",
      text: (category) => translated(category, "description"),
    },
    { ...plain, key: "synonyms", label: "Synonyms", text: synonymsOf },
    ...withAltTexts(fields).map((field): Column => ({
      ...plain,
      key: `fields.${field.key}`,
      label: field.label,
      width: ["number", "boolean", "choice", "image"].includes(field.type) ? 120 : 200,
      type: field.type,
      text: (category, ancestors) => customText(fieldValue(category, ancestors, field), field),
    })),
  ];
}

/** The keys of the columns that a table starts with. Every language is there, since any may be the one shown. */
export const usualColumns = ({ locales }: Tree) => [
  ...locales.slice(0, 2).map((locale) => `name:${locale}`),
  "code",
  "slug",
  "visible",
  "items",
];

/** The column that has the focus, and the one at which a range of columns starts. */
export interface Cursor {
  focus: string;
  anchor: string;
}

export const onName: Cursor = { focus: "name", anchor: "name" };

export const indexOfColumn = (columns: readonly Column[], key: string) =>
  Math.max(
    0,
    columns.findIndex((column) => column.key === key),
  );

export function columnsAt(columns: readonly Column[], { focus, anchor }: Cursor): Column[] {
  const ends = [indexOfColumn(columns, focus), indexOfColumn(columns, anchor)];
  return columns.slice(Math.min(...ends), Math.max(...ends) + 1);
}
