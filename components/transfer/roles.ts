import type { Tree } from "@/lib/model/answers";
import { fold } from "@/lib/model/fold";
import type { Reading } from "@/lib/model/import-report";
import { languageName } from "@/lib/model/language-name";
import { withAltTexts } from "@/lib/model/slots";
import { isDocument } from "./containers";

type Offer = [role: string, label: string];

const texts = { name: "Name", slug: "Slug", description: "Description", synonyms: "Synonyms" };
const content = { ...texts, code: "Code", id: "Id", visible: "Visible", hidden: "Hidden" };
const hierarchy = {
  path: "Path",
  parent: "Parent",
  ancestry: "Ids of ancestors",
  children: "Children",
  depth: "Depth or rank",
  left: "Left bound",
  right: "Right bound",
  tree: "Tree of the bounds",
  position: "Position",
};
const ofItems = {
  key: "Key",
  name: "Title",
  categories: "Categories",
  main: "Main category",
  type: "Type",
  url: "URL",
};
const nested: Offer = ["nested", "Nested categories"];

/** The roles that a column can be given, in named groups. `roles` are those that the columns have now. */
export function offeredRoles(
  { shape, container }: Reading,
  roles: string[],
  { locales, fields }: Pick<Tree, "locales" | "fields">,
): [name: string, offers: Offer[]][] {
  if (shape === "items") return [["Item", Object.entries(ofItems)]];

  const qualifiers = (kinds: RegExp) =>
    roles.flatMap((role) => (kinds.test(role) ? (role.split(":")[1] ?? []) : []));
  const levels = Array.from(
    { length: Math.min(roles.length, qualifiers(/^level:/).length + 3) },
    (_, i) => i + 1,
  );
  const translated = locales.length > 1 ? locales : [];
  const languages = [...new Set([...translated, ...qualifiers(/^(name|slug|description|synonyms):/)])];

  const groups: Record<string, Offer[]> = {
    Content: Object.entries(content),
    Hierarchy: [
      ...Object.entries(hierarchy),
      ...(isDocument(container) ? [nested] : []),
      ...levels.map((level): Offer => [`level:${level}`, `Level ${level}`]),
      ...qualifiers(/^level:/).map((level): Offer => [`level-code:${level}`, `Code of level ${level}`]),
    ],
    Translations: languages.flatMap((locale) =>
      Object.entries(texts).map(([kind, label]): Offer => [
        `${kind}:${locale}`,
        `${label} in ${languageName(locale)}`,
      ]),
    ),
    Fields: withAltTexts(fields).flatMap((field): Offer[] => [
      [`field:${field.key}`, field.label],
      ...(field.translated ? translated : []).map((locale): Offer => [
        `field:${field.key}:${locale}`,
        `${field.label} in ${languageName(locale)}`,
      ]),
    ]),
  };
  return Object.entries(groups).filter(([, offers]) => offers.length > 0);
}

/** The role that makes a new field of a column, with a key after its title that is not among `taken`. */
export function newFieldRole(title: string, taken: ReadonlySet<string>): string {
  const words = fold(title).match(/[a-z][a-z0-9]*/g) ?? ["field"];
  const role = `field:${words.join("_").slice(0, 50)}`;
  let free = role;
  for (let number = 2; taken.has(free); number++) free = `${role}_${number}`;
  return free;
}

/** Words for a role that a column has, though it is not offered. */
export function roleName(role: string): string {
  if (role === "check") return "Check for edits";
  if (role === nested[0]) return nested[1];
  return role
    .replace("field:", "New field ")
    .replace("level-code:", "Code of level ")
    .replace("level:", "Level ");
}
