import { add, topmost } from "./arrange";
import { edit } from "./content";
import { configure } from "./settings";
import { same } from "./state";
import { refuseParents } from "./trash";

const flatten = (rows) => rows.flatMap((row) => [row, ...flatten(row.children)]);

/** `rows` are nested as in a JSON export. `locales` and `fields` are those that the file declares. */
export function importRows(change, { rows, locales, fields, mirror }) {
  const { before, after: state } = change;
  configure(change, {
    locales: [...new Set([...state.languages.map(({ tag }) => tag), ...locales])],
    fields: [
      ...state.fields,
      ...fields.filter(({ key }) => !state.fields.some((field) => field.key === key)),
    ],
  });
  const coded = ({ code }) => code && before.below("top").find((id) => before.cells[`${id} code`] === code);
  const listed = new Set(flatten(rows).map(coded));

  const visit = (siblings, parent) => {
    const ids = siblings.map(({ children: _children, translations = {}, ...content }) => {
      const isNamesake = (id) => !listed.has(id) && before.text(id, "name") === content.name;
      const id = coded(content) || before.children(parent).find(isNamesake) || add(change, [parent], content);
      listed.add(id);
      if (state.parent(id) !== parent) {
        change.place([id], parent);
        change.shown.add(id);
      }
      edit(change, id, content);
      for (const [locale, text] of Object.entries(translations)) edit(change, id, { locale, ...text });
      return id;
    });
    if (mirror) reorder(change, parent, ids);
    else change.openLists.add(parent);
    siblings.forEach(({ children }, i) => visit(children, ids[i]));
  };
  visit(rows, "top");

  if (!mirror) return;
  const lacking = state.below("top").filter((id) => !listed.has(id));
  const tops = topmost(state, lacking);
  refuseParents(state, lacking);
  change.place(tops, "trash");
  for (const id of tops) state.origins[id] = { parent: state.origins[id].parent };
}

/** A mirror moves as few as it can, and which those are is the product's choice. */
function reorder(change, parent, ids) {
  const { before, after } = change;
  const staying = before.children(parent).filter((id) => ids.includes(id));
  after.order[parent] = [...ids, ...after.children(parent).filter((id) => !ids.includes(id))];
  if (
    same(
      staying,
      ids.filter((id) => staying.includes(id)),
    )
  )
    return;
  for (const id of staying) {
    change.placed.add(id);
    change.touched.add(`${id} parent`);
  }
}
