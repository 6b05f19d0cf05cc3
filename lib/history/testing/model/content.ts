import { refuseIf } from "./change";

// What a category says: its texts, code, visibility and values.

const slugOf = (name) => name?.toLowerCase();

export function fits(field, value) {
  if (field?.type === "choice") return field.choices.includes(value);
  if (field?.type === "url") return /^https:/.test(value);
  return typeof value === { text: "string", number: "number", boolean: "boolean" }[field?.type];
}

export function edit(change, id, { locale, name, slug, description, code, visible, fields = {} }) {
  const state = change.after;
  const language = state.language(locale);
  refuseIf(!language, "there is no such language");
  refuseIf(name === null && language === state.language(), "it needs a name");
  rename(change, id, language, { name, slug });
  if (description !== undefined) change.set(`${id} description ${language}`, description);
  if (code !== undefined) change.set(`${id} code`, code);
  if (visible !== undefined) change.set(`${id} hidden`, visible ? null : true);
  if (visible !== undefined) change.shown.add(id);
  for (const [key, value] of Object.entries(fields)) {
    const field = state.fields.find((each) => each.key === key);
    refuseIf(!field || (value !== null && !fits(field, value)), "the value fits no field");
    change.set(`${id} field ${key}`, value);
  }
}

function rename(change, id, language, { name, slug }) {
  const { cells } = change.after;
  const [nameCell, slugCell, typedCell] = ["name", "slug", "typed"].map(
    (kind) => `${id} ${kind} ${language}`,
  );
  const isRenamed = name !== undefined && name !== (cells[nameCell] ?? null);
  if (isRenamed) change.set(nameCell, name);

  if (slug) {
    // A form sends the slug that it was shown, so the same slug again need not count as typed.
    change.set(typedCell, slug === cells[slugCell] ? (cells[typedCell] ?? "perhaps") : "yes");
    change.set(slugCell, slug);
    change.typedSlugs.add(slugCell);
  } else if (slug === null || (isRenamed && !cells[typedCell])) {
    change.set(typedCell, null);
    change.set(slugCell, slugOf(cells[nameCell]));
  } else if (isRenamed && cells[typedCell] === "perhaps") change.openSlugs.add(slugCell);
  if (slug !== undefined) change.touched.add(slugCell);
}

/** Gives a category that has no name in the default language the first that it has in these. */
export function standIn(change, id, languages = change.after.languages, source = change.after) {
  const { cells } = change.after;
  const language = change.after.language();
  if (cells[`${id} name ${language}`]) return;
  const name = languages.map((other) => source.cells[`${id} name ${other.id}`]).find(Boolean);
  change.set(`${id} name ${language}`, name);
  if (cells[`${id} slug ${language}`]) return;
  change.set(`${id} slug ${language}`, slugOf(name));
  change.set(`${id} typed ${language}`, "perhaps");
  change.openSlugs.add(`${id} slug ${language}`);
}
