import { type Contents, readContents } from "@/lib/categories/contents";
import { inUse } from "@/lib/categories/in-use";
import { findLive } from "@/lib/categories/locate";
import type { OpenChange } from "@/lib/changes/open-change";
import type { Values } from "@/lib/changes/step";
import { difference, edit } from "@/lib/changes/steps/edit";
import { checkLocale } from "@/lib/changes/steps/guards";
import { lastChangeOf } from "@/lib/history/blame";
import type { CommandOf, Content } from "@/lib/model/commands";
import { languageName } from "@/lib/model/language-name";
import { Refusal } from "@/lib/model/refusal";

export async function updateCategory(change: OpenChange, command: CommandOf<"update">): Promise<string> {
  const { type: _type, id, locale: asked, expected, ...values } = command;
  const locale = checkLocale(change, asked);
  const { name } = await findLive(change, id, "id");
  const stored = (await readContents(change, [id])).get(id)!;
  const { to: differing } = difference(stored, locale, values);

  const [clash] = expected ? clashes(change, inUse(change.tree, stored), locale, differing, expected) : [];
  if (clash) {
    const who = (await lastChangeOf(change, [id], "content"))?.actor.name ?? "Someone";
    throw new Refusal("conflict", `${who} has just changed the ${labelOf(change, clash)} of ${name}`, clash);
  }
  await edit(change, [{ id, locale, ...values, slugTyped: true }]);
  if (values.slug) change.typedSlugs.set(id, values.slug);
  return describe(change, name, locale, differing);
}

/** The keys that `values` sets, such as `name` and `fields.season`. */
const keysOf = ({ fields = {}, ...rest }: Values) => [
  ...Object.keys(rest),
  ...Object.keys(fields).map((key) => `fields.${key}`),
];

/**
 * The keys whose stored values this write would overwrite without the writer having seen them. A writer who was shown
 * the default language's text in place of a missing translation may expect either that text or null.
 */
function clashes(change: OpenChange, stored: Contents, locale: string, differing: Values, expected: Content) {
  const seen = { ...expected, description: expected.description === "" ? null : expected.description };
  const { from, to: surprises } = difference(stored, locale, seen);
  const fallback = stored.texts[change.defaultLocale];
  const fellBack: string[] = (["name", "slug", "description"] as const).filter(
    (key) => from[key] === null && fallback?.[key] === seen[key],
  );
  return keysOf(surprises).filter((key) => !fellBack.includes(key) && keysOf(differing).includes(key));
}

function labelOf({ tree }: OpenChange, key: string): string {
  if (key === "visible") return "visibility";
  const field = tree.fields.find((each) => `fields.${each.key}` === key);
  return field ? `“${field.label}”` : key;
}

function describe(change: OpenChange, name: string, locale: string, values: Values): string {
  const keys = keysOf(values);
  const translation = locale !== change.defaultLocale;
  if (keys.length === 1 && values.name) {
    return translation
      ? `Named ${name} ${values.name} in ${languageName(locale)}`
      : `Renamed ${name} to ${values.name}`;
  }
  if (keys.length === 1 && values.visible !== undefined)
    return values.visible ? `Made ${name} visible` : `Hid ${name}`;
  const what = new Intl.ListFormat("en").format(keys.map((key) => labelOf(change, key)));
  const inLanguage = translation && keys.some((key) => ["name", "slug", "description"].includes(key));
  return `Changed the ${what} of ${name}${inLanguage ? ` in ${languageName(locale)}` : ""}`;
}
