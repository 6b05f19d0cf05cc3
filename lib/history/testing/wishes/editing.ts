import { codes, names, slugs, tagsOf, valueFor } from "./words";

export function editing(state, dice, id) {
  const { pick, either } = dice;
  const update = (values) => ({ type: "update", id: id(), ...values });
  const locale = () => pick(tagsOf(state));
  const link = () => ({ itemId: pick(state.items), categoryId: id() });
  const links = state
    .kept()
    .flatMap((id) =>
      state.cellsOf(id, "link").map((cell) => ({ itemId: cell.split(" ")[2], categoryId: id })),
    );
  const hidden = state.below("top").filter((id) => state.cells[`${id} hidden`]);
  return {
    rename: () => update({ locale: locale(), name: pick([...names, ...names, null]) }),
    "type a slug": () => update({ locale: locale(), slug: pick([...slugs, null]) }),
    describe: () => update({ locale: locale(), description: pick(["Old", "New", null]) }),
    "set a code": () => update({ code: pick([...codes, null]) }),
    "set a value": () => state.fields.length > 0 && update({ fields: valueFor(pick(state.fields), dice) }),
    hide: () => update({ visible: false }),
    show: () => hidden.length > 0 && update({ id: pick(hidden), visible: true }),
    "edit many": () => ({
      type: "updateMany",
      edits: [
        { ids: [id(), id()], ...pick([{ visible: false }, { visible: true }, { description: "New" }]) },
      ],
    }),
    "move items": () => ({ type: "moveItems", from: [pick(links)?.categoryId ?? id(), id()], to: id() }),
    attach: () => ({ type: "link", attach: [link(), link()].slice(pick([0, 1])) }),
    "mark as main": () => ({
      type: "link",
      attach: [{ ...either(link, () => pick(links) ?? link()), main: pick([true, true, false]) }],
    }),
    detach: () => links.length > 0 && { type: "link", detach: [pick(links)] },
    "delete an item": () => state.items.length > 1 && { type: "deleteItem", itemId: pick(state.items) },
  };
}
