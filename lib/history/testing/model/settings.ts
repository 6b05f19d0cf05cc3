import { refuseIf } from "./change";
import { fits, standIn } from "./content";
import { isText, topicOf } from "./state";

export function configure(change, { locales, fields, name, restrictDelete }) {
  if (locales) setLanguages(change, locales);
  if (fields) setFields(change, fields);
  if (name) change.set("tree name", name);
  if (restrictDelete !== undefined) change.set("tree restrictDelete", restrictDelete);
}

function setLanguages(change, tags) {
  const [state, old] = [change.after, change.after.clone()];
  const isRelabelled = !old.language(tags[0]) && !tags.includes(old.languages[0].tag);
  const languages = tags.map((tag, i) => ({
    tag,
    id: i === 0 && isRelabelled ? old.language() : (old.language(tag) ?? `${tag}.${change.act.number}`),
  }));
  change.set("tree locales", languages);
  refuseIf(
    state.below("top").some((id) => !state.text(id, "name")),
    "a category has no name in the default language",
  );
  for (const id of state.kept()) {
    const isDropped = (cell) => isText(cell) && !languages.some((language) => language.id === topicOf(cell));
    for (const cell of state.cellsOf(id).filter(isDropped)) change.set(cell, null);
    if (state.cellsOf(id, "name").length === 0) standIn(change, id, old.languages, old);
  }
  noteRedefined(change, old);
}

function setFields(change, fields) {
  const [state, old] = [change.after, change.after.clone()];
  change.set("tree fields", fields);
  for (const cell of state.kept().flatMap((id) => state.cellsOf(id, "field"))) {
    const [from, to] = [old.fields, fields].map((all) => all.find(({ key }) => key === topicOf(cell)));
    change.set(cell, to && readings(state.cells[cell], from, to).find((value) => fits(to, value)));
  }
  noteRedefined(change, old);
}

/** What a value could be under a new definition, the likeliest first. */
function readings(value, from, to) {
  const text = String(value);
  if (from.type === "choice" && to.type === "choice")
    return [value, renamed(value, from.choices, to.choices)];
  return [value, text, /^[\d.]+$/.test(text) ? Number(text) : null, { true: true, false: false }[text]];
}

function renamed(choice, from, to) {
  const added = to.filter((each) => !from.includes(each));
  const sound = (text) => text.replace(/(.)\1/g, "$1");
  const inItsPlace = from.length === to.length && to[from.indexOf(choice)];
  return added.find((each) => sound(each) === sound(choice)) ?? added.find((each) => each === inItsPlace);
}

export function noteRedefined(change, old) {
  const state = change.after;
  for (const { id, tag } of old.languages) if (state.language(tag) !== id) change.redefined.add(id);
  for (const { key, type, choices = [] } of old.fields) {
    const field = state.fields.find((each) => each.key === key);
    if (field?.type !== type) change.redefined.add(key);
    else if (choices.some((choice) => !field.choices.includes(choice))) change.redefined.add(`${key} choice`);
  }
}
