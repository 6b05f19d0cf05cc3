import { kindOf, ownerOf, same, State, topicOf } from "./model/state";

// Brings what the product holds into the model's terms, to compare the two.

/** Learns the real ids of the categories that a change made: by their place in the tree, or else in the order made. */
export function learnIds(product, stored, { created, after }) {
  const { ids } = product;
  const unnamed = () => stored.categories.filter(({ id }) => product.nameOf("#", id).startsWith("#new"));
  for (const name of after.below("top").filter((id) => created.includes(id))) {
    const parent = ids.get(after.parent(name)) ?? null;
    ids.set(name, unnamed().find(({ zone, parentId }) => zone === "live" && parentId === parent)?.id);
  }
  for (const name of created.filter((id) => !after.isLive(id)))
    ids.set(name, Math.min(...unnamed().map(({ id }) => id)));
}

/** The stored tree and trash as a state, whose languages have the ids that they have in `model`. */
export function stateOf(product, { categories, locales, version: _version, ...settings }, model) {
  const state = new State();
  const language = (tag) => model.language(tag) ?? tag;
  state.put(
    "tree locales",
    locales.map((tag) => ({ tag, id: language(tag) })),
  );
  for (const [key, value] of Object.entries(settings)) state.put(`tree ${key}`, value);
  for (const { zone, parentId, code, visible, texts, values, links, ...row } of categories) {
    if (zone === "retired") continue;
    const id = product.nameOf("#", row.id);
    const parent = parentId ? product.nameOf("#", parentId) : { live: "top", trash: "trash" }[zone];
    state.put(`${id} parent`, parent);
    state.order[parent] = [...state.children(parent), id];
    state.put(`${id} code`, code);
    state.put(`${id} hidden`, visible ? null : true);
    for (const text of texts ?? [])
      for (const kind of ["name", "slug", "description"])
        state.put(`${id} ${kind} ${language(text.locale)}`, text[kind]);
    for (const [key, value] of Object.entries(values ?? {})) state.put(`${id} field ${key}`, value);
    for (const link of links ?? [])
      state.put(`${id} link ${product.nameOf("@", link.item_id)}`, link.main ? "main" : "linked");
  }
  return state;
}

/** Takes from the product what the manual leaves to it, as far as it keeps to the rules. */
export function acceptChoices(change, seen) {
  const { before, after } = change;
  for (const parent of change.openLists) {
    const [ours, theirs] = [after.children(parent), seen.children(parent)];
    const unplaced = (list) => list.filter((id) => !change.placed.has(id));
    if (same(ours.toSorted(), theirs.toSorted()) && same(unplaced(ours), unplaced(theirs)))
      after.order[parent] = theirs;
  }
  for (const cell of change.openSlugs)
    if (after.zone(ownerOf(cell)) !== "away") after.put(cell, seen.cells[cell]);
  if (change.reverts) return;

  const stem = (slug) => slug?.replace(/(-\d+)+$/, "");
  for (const cell of after.kept().flatMap((id) => after.cellsOf(id, "slug"))) {
    const [id, wanted, given] = [ownerOf(cell), after.cells[cell], seen.cells[cell]];
    const isNewcomer = before.parent(id) !== after.parent(id) || before.cells[cell] !== wanted;
    if (isNewcomer && seen.rivals(id, wanted).length > 0 && stem(given) === stem(wanted))
      after.put(cell, given);
  }
}

/** Lines such as `#3a name en.0 is "Tea", not "Fig"`. */
export function differences(model, seen) {
  const isStored = (cell) => model.zone(ownerOf(cell)) !== "away" && kindOf(cell) !== "typed";
  const cells = new Set([...Object.keys(model.cells).filter(isStored), ...Object.keys(seen.cells)]);
  const show = (value) => JSON.stringify(value) ?? "absent";
  return [
    ...[...cells].map((cell) => [cell, seen.cells[cell], isStored(cell) ? model.cells[cell] : undefined]),
    ...["top", ...model.kept()].map((id) => [`${id} children`, seen.children(id), model.children(id)]),
  ].flatMap(([what, is, should]) => (same(is, should) ? [] : `${what} is ${show(is)}, not ${show(should)}`));
}

/** What a member should read in this language. */
export function readingOf(state, locale) {
  return state.below("top").map((id) => {
    const text = (kind) => state.text(id, kind, state.language(locale)) ?? null;
    return {
      ...{ id, parent: state.parent(id), code: state.cells[`${id} code`] ?? null },
      ...{ name: text("name"), slug: text("slug"), description: text("description") },
      visible: !state.cells[`${id} hidden`],
      fields: Object.fromEntries(
        state.cellsOf(id, "field").map((cell) => [topicOf(cell), state.cells[cell]]),
      ),
    };
  });
}
